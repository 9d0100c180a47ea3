package gen

// Families lists what [Generate] can make.
func Families() []Family {
	twoWayEdges := share("two-way", "share of edges that get both arcs; the others point at random", 0)
	return []Family{
		{"tri", "a random triangulation", []Parameter{
			twoWayEdges,
			{Name: "flips", Usage: "edge flips to try per vertex; without any, hubs are large", Default: 3, Max: 1000},
		}, 3, triangulation},
		{"grid", "a square grid", []Parameter{
			twoWayEdges,
			toggle("diagonals", "put a random diagonal in every cell"),
		}, 1, grid},
		{"ice", "a lattice with as many arcs in as out, which resists the classical rules", []Parameter{
			{Name: "degree", Usage: "4 for squares, 6 for triangles", Default: 6, Min: 4, Max: 6, Whole: true},
			{Name: "mix", Usage: "tries per face to reverse a directed one", Default: 10, Max: 1000},
		}, 4, ice},
		{"manhattan", "a grid of one-way streets in alternating directions", []Parameter{
			share("two-way", "share of two-way streets", 0.1),
			share("gone", "share of crossings that are deleted", 0.05),
		}, 1, manhattan},
		{"cyl", "a cylinder of rings that turn the same way; only thinning and Rule 7 shrink it", []Parameter{
			count("width", "number of rings, which is the optimum if no arc is reversed", 2, 1),
			count("reversed", "number of ring arcs that point backwards", 0, 0),
			toggle("irregular", "draw the arcs between rings at random"),
		}, 5, cylinder},
		{"vortex", "a lattice directed along a flow with a few whirls; it has few directed faces, and long cycles", []Parameter{
			{Name: "whirls", Usage: "number of whirls, each turning either way", Default: 6, Min: 1, Max: 1000, Whole: true},
			count("width", "width of the strip; 0 makes a square", 0, 0),
		}, 1, vortex},
		{"planted", "an acyclic lattice with a few long arcs back", []Parameter{
			count("slits", "number of arcs back, which bounds the optimum", 10, 0),
		}, 9, planted},
		{"road", "a thinned grid of streets with bends and a few diagonals", []Parameter{
			share("keep", "share of the grid's segments that stay", 0.75),
			share("two-way", "share of two-way streets", 0.3),
		}, 1, road},
		{"wheels", "a chain of directed rims with two-way spokes, for Rule 4 (optimum 2 a wheel)", []Parameter{
			count("hubs", "number of wheels", 1, 1),
		}, 4, wheels},
		{"theta", "two hubs joined both ways to all other vertices, for Rule 3 (optimum 2)", nil, 4, theta},
		{"fan", "a hub with an arc to each vertex of a path back to it, for Rule 2 (optimum 1)", nil, 2, fan},
		{"casc", "blocks that split off one after another, for Rule 1 (optimum 3 a block, plus 2)", nil, 1, cascade},
	}
}

func share(name, usage string, standard float64) Parameter {
	return Parameter{Name: name, Usage: usage, Default: standard, Max: 1}
}

func toggle(name, usage string) Parameter {
	return Parameter{Name: name, Usage: usage, Max: 1, Whole: true}
}

func count(name, usage string, standard, least float64) Parameter {
	return Parameter{Name: name, Usage: usage, Default: standard, Min: least, Max: MaxVertices, Whole: true}
}
