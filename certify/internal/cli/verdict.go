package cli

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A verdictSummary is the JSON of check. Only one of its two parts is there.
type verdictSummary struct {
	Valid bool `json:"valid"`
	*accepted
	*rejected
	Bounds []boundSummary `json:"bounds,omitzero"`
}

// accepted holds the fields of a valid verdict.
type accepted struct {
	Conclusion cert.Conclusion   `json:"conclusion"`
	Claim      string            `json:"claim"`
	K          json.Number       `json:"k,omitempty"`
	BudgetFrom *budgetSource     `json:"budget_from"`
	Stage      cert.Stage        `json:"stage,omitempty"`
	LowerBound json.Number       `json:"lower_bound,omitempty"`
	UpperBound json.Number       `json:"upper_bound,omitempty"`
	Trusts     []checker.Theorem `json:"trusts"`
	Notes      []string          `json:"notes,omitempty"`
}

// rejected holds the fields of a rejection.
type rejected struct {
	Error string       `json:"error"`
	Code  checker.Code `json:"code"`
	Line  int          `json:"line"`
}

type boundSummary struct {
	Name  string `json:"name"`
	Value int64  `json:"value"`
	Limit int64  `json:"limit"`
}

// A budgetSource tells who named the budget that a claim is about.
type budgetSource string

const (
	fromFlag        budgetSource = "flag"
	fromGraph       budgetSource = "graph"
	fromCertificate budgetSource = "certificate"
)

func summarizeVerdict(v *checker.Verdict, source budgetSource) verdictSummary {
	claim := &accepted{
		Conclusion: v.Conclusion, Claim: v.Claim, K: amount(v.Decimals, v.K), Stage: v.Stage,
		LowerBound: amount(v.Decimals, v.LowerBound), UpperBound: amount(v.Decimals, v.UpperBound), Trusts: v.Trusts,
	}
	if v.K != nil {
		claim.BudgetFrom = &source
	}
	return verdictSummary{Valid: true, accepted: claim}
}

func summarizeBounds(bounds []checker.Bound) (rows []boundSummary) {
	if bounds != nil {
		rows = []boundSummary{}
	}
	for _, bound := range bounds {
		rows = append(rows, boundSummary(bound))
	}
	return rows
}

// printVerdict prints the claim as the result, and its notes and theorems on standard error.
func (s *session) printVerdict(v *checker.Verdict, source budgetSource) (err error) {
	if s.json {
		summary := summarizeVerdict(v, source)
		summary.Bounds, summary.Notes = summarizeBounds(v.Bounds), v.Notes
		err = s.printJSON(summary)
	} else {
		_, err = fmt.Fprintln(s.stdout, v)
	}
	s.sayf("%s", v.Trust())
	for _, note := range v.Notes {
		s.sayf("certify: note: %s", note)
	}
	return err
}

// printRejection prints what goes with a rejection, and gives it its exit code. It returns any other error as it is.
func (s *session) printRejection(err error) error {
	rejection, is := errors.AsType[*checker.Rejection](err)
	if !is {
		return err
	}
	verdict := negative(fmt.Errorf("rejected (%s): %w", rejection.Code, err))
	if s.json {
		summary := verdictSummary{rejected: &rejected{err.Error(), rejection.Code, rejection.Line}, Bounds: summarizeBounds(rejection.Bounds)}
		return errors.Join(verdict, s.printJSON(summary))
	}
	for _, bound := range rejection.Bounds {
		fmt.Fprintln(s.stdout, bound)
	}
	return verdict
}
