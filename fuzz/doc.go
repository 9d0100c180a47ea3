// Package fuzz has no API. Its tests hold the fuzz targets, the seeded runs and
// the exhaustive runs that span the kernelizer and the checker. The tools that
// they use are in the packages below it:
//
//   - gen makes graphs, by family or from a fuzzer's bytes.
//   - oracle knows the true answers.
//   - fuzztest puts your own Go code under "go test -fuzz".
//   - audit finds and shrinks the faults of any program.
package fuzz
