package audit_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/audit"
)

// This kernelizer passes the graph on, but always with a budget of 0.
func ExampleRun() {
	report, err := audit.Run(context.Background(), audit.Config{
		Subject: audit.Subject{Kernelizer: "sed '1s/.*/% k 0/'"},
		// Given this argument, the program calls audit.Serve(ctx, os.Stdin, os.Stdout).
		Worker: []string{os.Args[0], "worker"},
		Runs:   10,
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, fault := range report.Faults {
		fmt.Printf("%s: expected %s\n%s", fault.Kind, fault.Expected, fault.Text())
	}
	// Output:
	// wrong-answer: expected YES, since the optimum is 1 and k is 1
	// % k 1
	// 2 2 0
	// 2
	// 1
}

func ExampleCompare() {
	cycle := formats.Instance{Graph: formats.GraphOf(3, [][2]formats.Vertex{{0, 1}, {1, 2}, {2, 0}})}
	kernel := formats.Instance{Graph: formats.GraphOf(0, nil), Offset: new(int64(1))}
	fmt.Println(audit.Compare(context.Background(), cycle, kernel))
	// Output: [1 1] true <nil>
}
