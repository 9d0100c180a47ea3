// Package syntax reads statements for the checker's rules, and carries their faults
// back to the caller.
//
// A rule stops the check by panicking with a [Failure], which keeps each rule a plain
// list of conditions. Only [Catch] recovers from that.
package syntax

import "fmt"

// A Code is a reason to reject, spelled as in SPEC.md. Package checker lists them all.
type Code string

// A Fault tells why a certificate is rejected.
type Fault struct {
	Place
	Code   Code
	Reason string
}

func (f *Fault) Error() string { return f.Reason }

// A Failure ends the check, with a [*Fault] or with the error of the reader or the context.
type Failure struct{ Err error }

// A Place is a statement that a rejection can point to.
type Place struct {
	Line    int
	Keyword string
}

// Outside is the place of faults that lie outside the certificate.
var Outside Place

// Reject ends the check.
func (p Place) Reject(code Code, format string, args ...any) {
	panic(Failure{&Fault{p, code, fmt.Sprintf(format, args...)}})
}

// Stated compares what a stage's first line says with what the stage turned out to be.
func (p Place) Stated(what string, said, actual int64) {
	if said != actual {
		p.Reject("wrong-size", "%s: stated %d, but it is %d", what, said, actual)
	}
}

// Catch runs rules, and returns the error of the [Failure] that ends them, if one does.
func Catch(rules func()) (err error) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case Failure:
			err = thrown.Err
		default:
			panic(thrown)
		}
	}()
	rules()
	return nil
}
