package dashboard

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

// plotSide is the width and height of the space that paths are drawn in. The
// page stretches it to fit; labels are placed by percentages, so they keep their size.
const plotSide = 1000

// A graph is one or two series over the same times, ready for the template.
type graph struct {
	Title, Unit string
	Span        string
	// Up and Across are the labels of the axes.
	Up, Across []axisLabel
	Lines      []line
	// Columns head the figures of each line, which say in text what the picture shows.
	Columns []string
}

type axisLabel struct {
	Percent      int
	Text, Anchor string
}

type line struct {
	Name       string
	Path, Area string
	Figures    []string
}

// A series has a value for each of the graph's times.
type series struct {
	name   string
	values []float64
}

// A frame is the time that the graphs of a page cover.
type frame struct {
	end  time.Time
	span time.Duration
	// times are those of the values, oldest first.
	times []time.Time
}

// A scale says what a graph measures.
type scale struct {
	title, unit string
	// floor is the least height of the axis, so that noise stays flat.
	floor float64
	// counts is set for events, whose total says more than their mean.
	counts bool
}

// plot draws the series that have values, on an axis from zero to a round number.
func (f frame) plot(by scale, all ...series) graph {
	all = slices.DeleteFunc(all, func(s series) bool { return len(s.values) == 0 })
	top := by.floor
	for _, s := range all {
		top = max(top, slices.Max(s.values))
	}
	top = 2 * roundUp(top/2) // The middle label is round too.
	g := graph{
		Title: by.title, Unit: by.unit, Span: spanInWords(f.span),
		Up: []axisLabel{{Percent: 0, Text: short(top)}, {Percent: 50, Text: short(top / 2)}, {Percent: 100, Text: "0"}},
		Across: []axisLabel{
			{0, number(f.span.Minutes()) + " min ago", "start"},
			{50, number(f.span.Minutes()/2) + " min ago", "middle"},
			{100, "now", "end"},
		},
		Columns: []string{"Now", "Mean", "Highest"},
	}
	middle := mean
	if by.counts {
		g.Columns[1], middle = "Total", sum
	}
	for _, s := range all {
		l := line{Name: s.name, Figures: []string{number(s.values[len(s.values)-1]), number(middle(s.values)), number(slices.Max(s.values))}}
		l.Path, l.Area = f.trace(s.values, top)
		g.Lines = append(g.Lines, l)
	}
	return g
}

// trace returns the SVG paths of a line and of the area under it.
func (f frame) trace(values []float64, top float64) (path, area string) {
	var points strings.Builder
	for i, value := range values {
		fmt.Fprintf(&points, " %d,%d", f.across(f.times[i]), plotSide-int(plotSide*value/top))
	}
	// The last stroke has no length, so that a single value shows as a dot.
	path = "M" + points.String() + "h0"
	return path, fmt.Sprintf("%sV%dH%dz", path, plotSide, f.across(f.times[0]))
}

func (f frame) across(t time.Time) int {
	return min(plotSide, max(0, plotSide-int(plotSide*f.end.Sub(t).Seconds()/f.span.Seconds())))
}

// roundUp returns the least round number, such as 1, 20 or 500, that reaches value.
func roundUp(value float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(value)))
	for _, step := range []float64{1, 2, 3, 5} {
		if step*power >= value {
			return step * power
		}
	}
	return 10 * power
}

// number writes a figure with no more decimals than are worth reading.
func number(value float64) string {
	steps := 1.0
	switch {
	case value < 1:
		steps = 100
	case value < 100:
		steps = 10
	}
	return strconv.FormatFloat(math.Round(value*steps)/steps, 'f', -1, 64)
}

// short writes a figure that must fit beside an axis.
func short(value float64) string {
	if value >= 10_000 {
		return number(value/1000) + "k"
	}
	return number(value)
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}

func mean(values []float64) float64 { return sum(values) / float64(len(values)) }
