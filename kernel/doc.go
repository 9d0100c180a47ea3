// Package kernel shrinks instances of Planar Directed Feedback Vertex Set: delete at
// most k vertices so that no directed cycle is left.
//
// It implements Sheng and Xiao, "A Polynomial Kernel for Planar Directed Feedback
// Vertex Set". The input I0 passes through six instances, each with the same answer:
//
//	I1  reduced     Rules 1 to 5 remove what is forced or idle, and bound the directed faces
//	I2  dual        deleting a vertex becomes adding a group of arcs to the dual (Rule 6)
//	I3  merged      faces that no solution can tell apart become one (Rule 7)
//	I4  cnf         a 3-CNF formula says that k groups make the dual strongly connected
//	I5  planar-cnf  crossovers make that formula planar
//	I6  gadget      triangles make it a planar digraph again
//
// A shorter way leads on from I1, and is the one that [Run] takes by default. Thinning
// deletes the arcs between faces that no solution can tell apart, and leaves a planar
// graph on O(k⁷) of the input's vertices. docs/thinning.md has the proof.
//
// Nothing here needs to be trusted. [Run] writes a certificate of every step, package
// checker validates it, and [Lift] takes the checker's trace to turn any solution of
// the kernel into one of the input. [Solve] finds such a solution, or solves the
// input outright.
package kernel
