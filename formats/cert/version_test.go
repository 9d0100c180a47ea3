package cert_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats/cert"
)

func TestHeaderNamesTheLowestVersionThatIsEnough(t *testing.T) {
	const drops = 100_000 // more than one buffer holds
	for last, version := range map[string]string{"conclude no graph": "1", "stage reduced": "1", "stage thinned": "2", "shortcut in": "2", "replace": "2"} {
		var text strings.Builder
		w := cert.NewWriter(&text)
		w.Header()
		for range drops {
			w.Line("drop", 7)
		}
		w.Line(last)
		require.NoError(t, w.Flush())
		assert.True(t, text.String() == "pdfvs-certificate "+version+"\n"+strings.Repeat("drop 7\n", drops)+last+"\n", last)
	}
}
