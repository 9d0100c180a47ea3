package checker

// objective poses the input as a problem of deleting vertices.
func (c *checker) objective() {
	if c.options.Objective.Arcs {
		c.reject(CodeWrongInput, "it is about deleting vertices, not arcs")
	}
	c.graph, c.costs = c.input, c.options.Objective.Costs
}
