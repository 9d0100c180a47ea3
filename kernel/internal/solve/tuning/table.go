package tuning

// A Table holds a value for each constant. The tag "is" gives the usual value,
// and the tag "off" the one that turns the constant's technique off.
type Table struct {
	// Rounds of work (package exact).

	// FirstRound is the work that a part gets in the first round. Short rounds
	// waste little when one search finishes before the others.
	FirstRound float64 `is:"2e7" off:"5e8"`
	// RoundGrowth is how much longer each round is than the last.
	RoundGrowth float64 `is:"1.3" off:"1"`
	// LongestRound is the work at which rounds stop growing.
	LongestRound float64 `is:"5e8" off:"1e15"`
	// WorkPerItem is the least work of a round for each item, since ending a round takes a pass over the part.
	WorkPerItem float64 `is:"1000" off:"0"`
	// RoundsAlone is how many rounds the relaxation may take before the other searches join it.
	RoundsAlone int `is:"8" off:"0"`
	// BranchShare is the share of a round for branch and cut.
	BranchShare float64 `is:"0.8" off:"0"`
	// CoresShare is the share of a round for core-guided clause learning.
	CoresShare float64 `is:"1" off:"0"`
	// ImproverShare is the share of a round for local search.
	ImproverShare float64 `is:"0.2" off:"0"`

	// Planar components (packages exact and shores).

	// LeastForDual is the fewest vertices of a component that is tested for planarity.
	LeastForDual int `is:"100" off:"2147483647"`
	// RetainedSquared says when cycles are long enough to solve on the dual: the
	// square of the number of retained faces is at most this many times all faces.
	RetainedSquared int64 `is:"150" off:"0"`
	// MostRetained is the most retained faces with which Rule 7 is tried. Its time grows with their number.
	MostRetained int `is:"4000" off:"0"`
	// PruningWork is the work that one rounding on the dual may spend on dropping groups.
	PruningWork int64 `is:"500000000" off:"0"`

	// Rules for 2-cycles (package fold).

	// MostPartners is the most 2-cycles at a vertex that a rule looks at.
	MostPartners int `is:"1000" off:"0"`
	// MostSpared is the most vertices in the search that shows a vertex to be unconfined.
	MostSpared int `is:"16" off:"0"`
	// FoldWorkPerArc caps the work of the rules.
	FoldWorkPerArc int64 `is:"1000" off:"0"`
	// LeastForPass is the share of the items at which a rule must apply for another pass to follow.
	LeastForPass float64 `is:"0.002" off:"0.999"`
	// LeastForFold is the share of the items at which a rule must apply to pay for the longer proof.
	LeastForFold float64 `is:"0.02" off:"0"`

	// Finding cycles (package cycles).

	// SeedItems is the most items on the short cycles with which a search starts.
	SeedItems int `is:"4" off:"1"`
	// SeedSteps is how many arcs the search for those follows from one vertex.
	SeedSteps int `is:"200" off:"0"`
	// Nearby is how many vertices a search for a light cycle reaches before it is put off.
	Nearby int `is:"100" off:"2147483647"`
	// LongCycle is the length above which a cycle that was found repels the next searches.
	LongCycle int `is:"64" off:"2147483647"`

	// Local search (package cycles). Temperatures are in units of the mean cost of a solution's item.

	// Hot is the highest temperature at which a cooling starts.
	Hot float64 `is:"0.3" off:"0.15"`
	// Warm is the lowest. Some graphs need a gentle cooling, and some a strong one.
	Warm float64 `is:"0.15" off:"0.3"`
	// Cold is the temperature at which a cooling ends.
	Cold float64 `is:"0.11" off:"0.3"`
	// MoreSweeps is how much longer each cooling is than the last.
	MoreSweeps int `is:"5" off:"1"`
	// SpliceHalvings bounds the passes over the graph when two solutions are spliced.
	SpliceHalvings int `is:"5" off:"0"`

	// Branch and cut (packages branch, cover and lp).

	// CliqueStarts is how many partners of an item each get a turn to start a violated clique.
	CliqueStarts int `is:"4" off:"1"`
	// Toll is the extra weight on an item whose cost the dual values have used up,
	// which steers separation to cycles that raise the bound at once.
	Toll float64 `is:"0.04" off:"0"`
	// LeastToll is where steering ends. The toll falls whenever it hides every violated cycle.
	LeastToll float64 `is:"0.001" off:"1"`
	// RootPatience is for how many solves a row may be slack at the root, or in a dive, before it is dropped.
	RootPatience int `is:"3" off:"2147483647"`
	// TreePatience is the same below the root.
	TreePatience int `is:"20" off:"2147483647"`
	// CutAttempts is how often the search for {0,½}-cuts, which is random, may fail at the root.
	CutAttempts int `is:"2" off:"0"`
	// StallRounds is the number of rounds of cuts over which progress at the root is judged.
	StallRounds int `is:"5" off:"1"`
	// StallShare is the share of the gap that those rounds must close for cuts to go on.
	StallShare float64 `is:"0.03" off:"2"`
	// CutShare is the share of the root's gap that cuts must close to be used below the root too.
	CutShare float64 `is:"0.3" off:"2"`
	// CutRows is the most rows in one cut. Longer combinations give dense rows.
	CutRows int `is:"60" off:"0"`
	// CutDegree is the highest degree of a row that goes into a cut.
	CutDegree int64 `is:"100" off:"0"`
	// CutSlack is the most slack of such a row.
	CutSlack float64 `is:"0.7" off:"-1"`
	// CutDepth is the violation that makes a cut worth adding.
	CutDepth float64 `is:"0.02" off:"1"`
	// DiveWindow is the number of items that the second dive may change. Later windows adapt.
	DiveWindow int `is:"400" off:"0"`
	// DiveStride is the number of fractional items for each one that a step of a dive chooses.
	DiveStride int `is:"400" off:"1000000000"`
	// NodesPerRounding is how many nodes of the tree pass, on average, between two roundings.
	NodesPerRounding int `is:"16" off:"2147483647"`
	// PricedRows is how many infeasible rows compete to leave the basis. Looking
	// at all of them would dwarf the rest of a sparse iteration.
	PricedRows int `is:"50" off:"1000000000"`

	// Clause learning (packages cores and cdcl).

	// PaidCliqueStarts is how many partners of an item each get a turn to start a clique that is paid for at once.
	PaidCliqueStarts int `is:"16" off:"0"`
	// ShrinkWork is the work spent on showing that a core can do without one member.
	ShrinkWork int64 `is:"3000000" off:"0"`
	// TidyAfter is how many clauses are learned before the useless ones are first dropped.
	TidyAfter int `is:"2000" off:"1000000000"`
	// LastingGlue is the number of decision levels up to which a learned clause is kept for good.
	LastingGlue int32 `is:"2" off:"0"`
	// UsefulGlue is the number up to which it is kept for as long as conflicts use it.
	UsefulGlue int32 `is:"6" off:"0"`
	// ActivityDecay is what each conflict leaves of the activity by which decisions are chosen.
	ActivityDecay float64 `is:"0.92" off:"1"`
	// RestartMargin is how much worse than usual recent clauses must be for a restart.
	RestartMargin float64 `is:"1.1" off:"1e9"`

	// Formulas (packages decide and tight).

	// MostComparisons is the most clauses that one clause is compared with for subsumption, unless it is a unit.
	MostComparisons int `is:"1000" off:"0"`
	// MostGrowth is how many clauses the elimination of one variable may add.
	MostGrowth int `is:"2" off:"-1"`
	// MostResolutions is how many pairs of clauses it may try.
	MostResolutions int `is:"400" off:"0"`
	// LongestResolvent is the most literals in a clause that it adds.
	LongestResolvent int `is:"12" off:"0"`
	// TightRounds is how often the formula of a tight budget is solved anew, with the cycles that a model missed.
	TightRounds int `is:"20" off:"0"`
}
