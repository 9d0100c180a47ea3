package load_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/pdfvs/pdfvs/formats/load"
)

func Example() {
	file, err := load.Read(strings.NewReader(`digraph { app -> {db "log, old"}; db -> app }`), "imports", load.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(file.Format, "with", file.Graph.Arcs(), "arcs")
	if err := load.Write(os.Stdout, file.Graph, load.CSV); err != nil {
		log.Fatal(err)
	}
	// Output:
	// dot with 3 arcs
	// Source,Target
	// app,db
	// app,"log, old"
	// db,app
}
