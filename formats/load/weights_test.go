package load

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func ofArcs(name string) Options     { return Options{Weights: name, ArcWeights: true} }
func ofVertices(name string) Options { return Options{Weights: name} }

func TestWeights(t *testing.T) {
	const keyed = `<graphml><key id="d0" for="edge" attr.name="w"><default>4</default></key><key id="d1" for="edge" attr.name="w"/>
<key id="d2" for="node" attr.name="w"/><graph edgedefault="directed"><node id="a"><data key="d2">3</data></node><node id="b"/>
<edge source="a" target="b"><data key="d1"> 2.5 </data></edge><edge source="b" target="a"/></graph></graphml>`
	const gml = `graph [ node [ id 1 w 3 ] node [ id 2 ] edge [ w 2.5 source 1 target 2 ] edge [ source 2 target 1 w "4" ] directed 1 ]`
	const nodeLink = `{"nodes": [{"id": "a", "w": 3}, {"id": "b", "w": null}], "edges": [{"source": "a", "target": "b", "w": 2.5}, {"source": "b", "target": "a", "w": 4}]}`
	arcs, vertices := []float64{2.5, 4}, []float64{3, 1}
	for _, test := range []struct {
		text    string
		options Options
		want    []float64
	}{
		{"Source;Target;Weight\na;b;2,5\nb;a;1\nb;a;3\n", ofArcs("weight"), arcs},
		{"a,b,2.5\nb,a,4\n", ofArcs("weight"), arcs},
		{"a,b,9,2.5\nb,a,9,4\n", ofArcs("4"), arcs},
		{"a b 2.5\nb a 4\n", ofArcs("weight"), arcs},
		{"a b x 2.5\nb a y 4\n", ofArcs("4"), arcs},
		{"a b {'l': \"it's, 'w': 9\", 'w': np.float64(2.5)}\nb a {'p': (1, 2), 'w': 4}\n", ofArcs("w"), arcs},
		{"a → b [w=2.5]\nb → a [w=\"4\"]\n", ofArcs("w"), arcs},
		{",a,b\na,0,2.5\nb,4,0\n", ofArcs("weight"), arcs},
		{"%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 2.5\n2 1 4\n", ofArcs("weight"), arcs},
		{"p sp 2 2\na 1 2 2.5\na 2 1 4\n", ofArcs("weight"), arcs},
		{"p sp 2 1\nn 1 3\na 1 2 9\n", ofVertices("weight"), vertices},
		{"digraph { {edge [w=9]} edge [w=4]; a -> b [w=2.5]; {b -> a} }", ofArcs("w"), arcs},
		{"strict digraph { a -> b [w=9]; b -> a [w=4]; a -> b [w=2.5]; b -> a }", ofArcs("w"), arcs},
		{"digraph { subgraph s {node [w=3]} subgraph s {a} b; node [w=9]; a -> b [w=9] }", ofVertices("w"), vertices},
		{"graph { a -- b [w=2.5] }", Options{Weights: "w", ArcWeights: true, BothWays: true}, []float64{2.5, 2.5}},
		{keyed, ofArcs("w"), arcs}, {keyed, ofVertices("w"), vertices},
		{gml, ofArcs("w"), arcs}, {gml, ofVertices("w"), vertices},
		{nodeLink, ofArcs("w"), arcs}, {nodeLink, ofVertices("w"), vertices},
	} {
		file := mustRead(t, test.text, test.options)
		assert.Equal(t, test.want, file.Weights, test.text)
		assert.Equal(t, !test.options.ArcWeights, strings.Contains(strings.Join(file.Notes, ""), "is missing from 1 of the 2"), test.text)
		assert.Equal(t, 1, file.Graph.Copies(0))
	}
}

func TestWeightsRefused(t *testing.T) {
	for _, r := range []refusal{
		{text: "from,to,w\na,b,1\nb,a,0\n", options: ofArcs("w"), want: `line 3: --weights w: expected a cost, a number above 0, but found "0"`},
		{text: "from,to,w\na,b,1\n", options: ofArcs("x"), want: `the columns are "from", "to", "w"`},
		{text: "from,to,w\na,b,1\n", options: ofVertices("w"), want: "add --arcs"},
		{text: "a b 1 2\n", options: ofArcs("weight"), want: "give the position"},
		{text: "digraph { a -> b [w=-1] }", options: ofArcs("w"), want: "above 0"},
		{text: "digraph { a -> b }", options: ofArcs("w"), want: "no arc has a column or attribute of that name"},
		{text: "2 1 0\n2\n", options: ofArcs("w"), want: "the pace format has none"},
	} {
		_, err := Read(strings.NewReader(r.text), "f", r.options)
		require.ErrorContains(t, err, r.want)
	}
}
