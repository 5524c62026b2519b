// Package limits holds docs/limits.md to the constants that it names.
package limits

import (
	"bytes"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
)

const root = "../.."

var (
	// A constant without a package is in that of the one before it.
	constantPattern = regexp.MustCompile("`(?:([a-z/]+)\\.)?(\\w+)`")
	figurePattern   = regexp.MustCompile(`(\d[\d,]*(?:\.\d+)?)(?: (KiB|MiB|GiB|ms|s|minutes?|hours?)\b)?`)
	// The code counts time in nanoseconds or in ticks.
	units = map[string][]float64{
		"": {1}, "KiB": {1 << 10}, "MiB": {1 << 20}, "GiB": {1 << 30},
		"ms": {1e6}, "s": {1e9, 20}, "minute": {60e9}, "minutes": {60e9}, "hour": {3600e9}, "hours": {3600e9},
	}
	durations = map[string]time.Duration{"Millisecond": time.Millisecond, "Second": time.Second, "Minute": time.Minute, "Hour": time.Hour}
)

func TestThePageGivesTheValueOfEachConstant(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(root, "docs/limits.md"))
	if err != nil {
		t.Fatal(err)
	}
	checked := 0
	for line := range strings.Lines(string(page)) {
		cells := strings.Split(strings.Trim(line, "| \n"), " | ")
		if !strings.HasPrefix(line, "| ") || len(cells) < 4 {
			continue
		}
		dir := ""
		for _, m := range constantPattern.FindAllStringSubmatch(cells[len(cells)-1], -1) {
			if m[1] != "" {
				dir = m[1]
			}
			value, _ := constant.Float64Val(valueOf(t, dir, m[2]))
			if checked++; !slices.Contains(figures(cells[1]), value) {
				t.Errorf("%s.%s is %.0f, but the page says %q", dir, m[2], value, cells[1])
			}
		}
	}
	if checked < 100 {
		t.Errorf("found only %d constants on the page", checked)
	}
}

func figures(text string) (values []float64) {
	for _, m := range figurePattern.FindAllStringSubmatch(text, -1) {
		number, _ := strconv.ParseFloat(strings.ReplaceAll(m[1], ",", ""), 64)
		for _, unit := range units[m[2]] {
			values = append(values, number*unit)
		}
	}
	return values
}

// valueOf reads a constant from the source, since few of them are exported.
func valueOf(t *testing.T, dir, name string) constant.Value {
	paths, _ := filepath.Glob(filepath.Join(root, dir, "*.go"))
	for _, path := range paths {
		source, err := os.ReadFile(path)
		if err != nil || strings.HasSuffix(path, "_test.go") || !bytes.Contains(source, []byte(name)) {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, source, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		for node := range ast.Preorder(file) {
			if spec, ok := node.(*ast.ValueSpec); ok {
				if i := slices.IndexFunc(spec.Names, func(id *ast.Ident) bool { return id.Name == name }); i >= 0 && i < len(spec.Values) {
					return evaluate(t, dir, spec.Values[i])
				}
			}
		}
	}
	t.Errorf("%s has no constant %s", dir, name)
	return constant.MakeInt64(0)
}

func evaluate(t *testing.T, dir string, expr ast.Expr) constant.Value {
	switch e := expr.(type) {
	case *ast.BasicLit:
		return constant.MakeFromLiteral(e.Value, e.Kind, 0)
	case *ast.Ident:
		return valueOf(t, dir, e.Name)
	case *ast.ParenExpr:
		return evaluate(t, dir, e.X)
	case *ast.SelectorExpr:
		return constant.MakeInt64(int64(durations[e.Sel.Name]))
	case *ast.BinaryExpr:
		x, y := evaluate(t, dir, e.X), evaluate(t, dir, e.Y)
		if shift, _ := constant.Uint64Val(constant.ToInt(y)); e.Op == token.SHL {
			return constant.Shift(x, e.Op, uint(shift))
		}
		return constant.BinaryOp(x, e.Op, y)
	}
	t.Errorf("cannot work out a %T in %s", expr, dir)
	return constant.MakeInt64(0)
}
