package cert

import "strings"

// A certificate's first statement is Magic followed by its format version.
const (
	Magic = "pdfvs-certificate"
	// Version is the first version. Producers write it wherever it is enough.
	Version = 1
	// LatestVersion adds the statements for which [VersionOf] returns it.
	LatestVersion = 2
)

// VersionOf returns the first version that has a statement. head is its keyword and its words.
func VersionOf(head string) int64 {
	switch keyword, _, _ := strings.Cut(head, " "); keyword {
	case "shortcut", "replace", "crown", "unconfined", "thin", "forget":
		return 2
	}
	if head == "stage thinned" {
		return 2
	}
	return Version
}
