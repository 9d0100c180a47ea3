package formats

import "github.com/pdfvs/pdfvs/formats/internal/text"

// A gscaReader reads "p gsca VERTICES BASEARCS GROUPS K", and then a line
// "b TAIL HEAD" for each base arc, "o TAIL HEAD" for each ordinary group and
// "s TAIL HEAD TAIL HEAD ..." for each special one.
type gscaReader struct {
	text.Fields
	gsca         GSCA
	base, groups int // as declared
}

func parseGSCA(src *text.Source) (Instance, error) {
	r := gscaReader{Fields: text.Fields{Source: src}}
	err := r.header()
	headerLine := r.Line
	for err == nil && nextStatement(&r.Fields) {
		err = r.statement()
	}
	switch {
	case err != nil:
		return Instance{}, err
	case len(r.gsca.Base) < r.base:
		return Instance{}, src.At(headerLine, text.FewerThanDeclared("base arcs", r.base, len(r.gsca.Base)))
	case r.gsca.Groups.Len() < r.groups:
		return Instance{}, src.At(headerLine, text.FewerThanDeclared("groups", r.groups, r.gsca.Groups.Len()))
	}
	gsca := r.gsca
	return Instance{GSCA: &gsca}, src.At(headerLine, src.Backs(int64(gsca.Vertices), "vertices"))
}

func (r *gscaReader) header() (err error) {
	if err = problemLine(&r.Fields, "gsca", "VERTICES BASEARCS GROUPS K"); err != nil {
		return err
	}
	if r.gsca.Vertices, err = r.Count("vertices", MaxVertices); err != nil {
		return err
	}
	if r.base, err = r.Count("base arcs", MaxArcs); err != nil {
		return err
	}
	if r.groups, err = r.Count("groups", MaxArcs); err != nil {
		return err
	}
	if r.gsca.K, err = r.Number("the budget", -text.MaxNumber, text.MaxNumber); err != nil {
		return err
	}
	return r.End()
}

func (r *gscaReader) statement() error {
	if r.StartsWith("%") {
		return nil
	}
	switch keyword := r.Field(); string(keyword) {
	case "b":
		return r.baseArc()
	case "o", "s":
		return r.group(keyword[0] == 's')
	default:
		return text.Unexpected(keyword, `"b", "o" or "s"`)
	}
}

func (r *gscaReader) baseArc() error {
	if len(r.gsca.Base) == r.base {
		return text.MoreThanDeclared("base arcs", r.base)
	}
	arc, err := r.arc()
	if err != nil {
		return err
	}
	r.gsca.Base = append(text.Grow(r.gsca.Base, r.base), arc)
	return r.End()
}

// group reads one arc if the group is ordinary, and any number if it is special.
func (r *gscaReader) group(special bool) error {
	groups := &r.gsca.Groups
	if groups.Len() == r.groups {
		return text.MoreThanDeclared("groups", r.groups)
	}
	for more := !special || !r.AtEnd(); more; more = special && !r.AtEnd() {
		arc, err := r.arc()
		if err != nil {
			return err
		}
		if len(groups.Items) == MaxArcs {
			return text.TooMany("arcs", MaxArcs)
		}
		groups.Items = append(groups.Items, arc)
	}
	groups.Append()
	r.gsca.Special = append(r.gsca.Special, special)
	return r.End()
}

func (r *gscaReader) arc() (DualArc, error) {
	tail, head, err := r.Pair(r.gsca.Vertices)
	return DualArc{Face(tail), Face(head)}, err
}

func writeGSCA(w *lineWriter, gsca *GSCA) {
	writeArcs := func(keyword string, arcs ...DualArc) {
		w.word(keyword)
		for _, arc := range arcs {
			w.number(int64(arc.Tail) + 1)
			w.number(int64(arc.Head) + 1)
		}
		w.endLine()
	}
	w.line("p gsca", int64(gsca.Vertices), int64(len(gsca.Base)), int64(gsca.Groups.Len()), gsca.K)
	for _, arc := range gsca.Base {
		writeArcs("b", arc)
	}
	for i := range gsca.Groups.Len() {
		if gsca.Special != nil && gsca.Special[i] {
			writeArcs("s", gsca.Groups.At(i)...)
		} else {
			writeArcs("o", gsca.Groups.At(i)...)
		}
	}
}
