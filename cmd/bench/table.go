package main

import (
	"fmt"
	"io"
	"time"
)

// row is one figure. One without a target is there for information.
type row struct {
	measure, figure, target string
	met                     bool
}

func figure(measure, format string, args ...any) row {
	return row{measure: measure, figure: fmt.Sprintf(format, args...)}
}

func (r row) against(target string, met bool) row {
	r.target, r.met = target, met
	return r
}

// result is the rows of one scenario.
type result struct {
	scenario string
	rows     []row
	void     bool
}

func (r result) verdict(row row) string {
	switch {
	case r.void:
		return "void"
	case row.target == "":
		return ""
	case row.met:
		return "met"
	}
	return "missed"
}

// printTable writes Markdown that also reads well in a terminal.
func printTable(out io.Writer, results []result) {
	lines := [][5]string{{"Scenario", "Measure", "Figure", "Target", "Result"}, {"---", "---", "---", "---", "---"}}
	for _, r := range results {
		if len(r.rows) == 0 {
			r.rows = []row{{measure: "Not measured"}}
		}
		for _, row := range r.rows {
			lines = append(lines, [5]string{r.scenario, row.measure, row.figure, row.target, r.verdict(row)})
			r.scenario = ""
		}
	}
	var widths [5]int
	for _, line := range lines {
		for i, cell := range line {
			widths[i] = max(widths[i], len(cell))
		}
	}
	for _, line := range lines {
		for i, cell := range line {
			fmt.Fprintf(out, "| %-*s ", widths[i], cell)
		}
		fmt.Fprintln(out, "|")
	}
}

func millis(d time.Duration) float64 { return float64(d) / float64(time.Millisecond) }
