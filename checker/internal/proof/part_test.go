package proof

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pdfvs/pdfvs/checker/internal/checktest"
	"github.com/pdfvs/pdfvs/checker/internal/objective"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

func TestAPartCannotDefineMoreVariablesThanCanBeNumbered(t *testing.T) {
	g := checktest.Graph("1=2")
	for room, code := range map[int64]syntax.Code{3: "", 2: "overflow"} {
		c := checktest.Cursor(t, "part 1 1 2 / define 3 1 1 1 / cycle 1 2 / learn 0 1 4")
		c.Room = room
		assert.Equal(t, code, checktest.Code(func() {
			Parts(c, objective.Pose(g, formats.Objective{}), &cert.ReducedStage{Graph: g, Origin: []formats.Vertex{0, 1}}, func(cert.Step) {})
		}))
	}
}
