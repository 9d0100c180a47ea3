package report

import (
	"math"

	"github.com/pdfvs/pdfvs/certify/internal/explain"
	"github.com/pdfvs/pdfvs/checker"
)

// A boundsTable sets each of the paper's bounds beside its limit.
type boundsTable struct {
	Remark   string
	Exceeded bool
	Rows     []boundRow
}

type boundRow struct {
	Name, Value, Limit string
	Met                bool
}

// boundsOf returns nil if there is no kernel to bound.
func boundsOf(v *checker.Verdict) *boundsTable {
	if v.Stage == "" {
		return nil
	}
	table := &boundsTable{Remark: "Every rule was exhausted, and every bound is met."}
	if len(v.Bounds) == 0 {
		table.Remark = "They hold for plane graphs, and the certificate has no embedding of the reduced graph."
	}
	for _, b := range v.Bounds {
		row := boundRow{Name: b.Name, Value: explain.Number(b.Value), Limit: explain.Number(b.Limit), Met: b.Value <= b.Limit}
		if b.Limit == math.MaxInt64 {
			row.Limit = "over 9·10¹⁸"
		}
		if !row.Met && !table.Exceeded {
			table.Exceeded = true
			table.Remark = "The certificate is valid, but the kernel need not be as small as the paper promises. The first bound that fails is “" + b.Name + "”."
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}
