package messages

import (
	"cmp"
	"go/ast"
	"go/token"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"bastion/world/text"
)

const (
	textPackage = "world/text"
	// Within a value, passed stands for a parameter and unknown for what only the running server knows.
	passed, unknown = "\x00", "\x01"
)

// A sink is a parameter that takes a pattern or a translation key. A function
// that hands its own parameter on to a sink is one too.
type sink struct {
	symbol
	receiver string
	index    int
	game     bool
	// around is what is made of the argument.
	around string
}

// A value is a string that an expression can have.
type value struct {
	text  string
	param *sink
}

type extractor struct {
	*source
	words   *regexp.Regexp
	seen    map[sink]bool
	entries map[string]Entry
	faults  []string
}

// extract returns the texts of the source, and the places where a text for players cannot be changed.
func extract(s *source) *extractor {
	x := &extractor{source: s, words: regexp.MustCompile(`[A-Za-z][a-z]`), seen: map[sink]bool{}, entries: map[string]Entry{}}
	for _, name := range []string{"Say", "Phrase", "Errorf", "Translate"} {
		x.follow(sink{symbol: symbol{scope{pkg: textPackage}, name}, game: name == "Translate", around: passed})
	}
	x.findFixedWords()
	slices.Sort(x.faults)
	x.faults = slices.Compact(x.faults)
	return x
}

func (x *extractor) sorted() []Entry {
	return slices.SortedFunc(maps.Values(x.entries), func(a, b Entry) int {
		return cmp.Or(cmp.Compare(a.Key, b.Key), cmp.Compare(a.Area, b.Area), cmp.Compare(a.English, b.English))
	})
}

func (x *extractor) follow(to sink) {
	if x.seen[to] {
		return
	}
	x.seen[to] = true
	for _, e := range x.calls[to.name] {
		call, _ := e.Expr.(*ast.CallExpr)
		if !x.reaches(e.site, call.Fun, to) || to.index >= len(call.Args) {
			continue
		}
		for _, v := range x.values(expression{call.Args[to.index], e.site}, 0) {
			made := strings.Replace(to.around, passed, v.text, 1)
			switch {
			case v.param != nil:
				next := *v.param
				next.game, next.around = to.game, made
				x.follow(next)
			case to.game:
				x.addKey(e.site, made, call.Args[to.index+1:])
			case strings.Contains(made, unknown):
				x.faults = append(x.faults, x.fault(e, "the pattern is not a constant"))
			default:
				x.addPattern(e.file, made)
			}
		}
	}
}

func (x *extractor) reaches(at site, fun ast.Expr, to sink) bool {
	selector, dotted := fun.(*ast.SelectorExpr)
	bare := !dotted
	switch pkg := at.packageOf(fun); {
	case to.receiver != "":
		if bare || pkg != "" {
			return false
		}
		// Of methods with the same name, what stands before the dot may tell which is meant.
		meant := cmp.Or(x.receivers[to.symbol][bareName(selector.X)], to.receiver)
		return meant == to.receiver && (at.pkg == to.pkg || ast.IsExported(to.name) && x.imported[[2]string{at.pkg, to.pkg}])
	case to.decl != nil:
		return bare && at.scope() == to.scope
	case bare:
		return at.pkg == to.pkg && x.assigned[symbol{at.scope(), to.name}] == nil
	default:
		return pkg == to.pkg
	}
}

func (x *extractor) values(e expression, depth int) []value {
	var given []expression
	switch n := e.Expr.(type) {
	case *ast.BasicLit:
		s, _ := strconv.Unquote(n.Value)
		return []value{{text: s}}
	case *ast.BinaryExpr:
		return joined(x.values(expression{n.X, e.site}, depth), x.values(expression{n.Y, e.site}, depth))
	case *ast.Ident:
		if param := e.parameter(n.Name); param != nil {
			return []value{{passed, param}}
		}
		if given = x.assigned[symbol{e.scope(), n.Name}]; given == nil {
			given = x.assigned[symbol{scope{pkg: e.pkg}, n.Name}]
		}
	case *ast.SelectorExpr:
		given = x.fields[symbol{scope{pkg: e.pkg}, n.Sel.Name}]
	}
	if given == nil || depth > 3 {
		return []value{{text: unknown}}
	}
	var all []value
	for _, g := range given {
		all = append(all, x.values(g, depth+1)...)
	}
	return all
}

func joined(left, right []value) (all []value) {
	for _, l := range left {
		for _, r := range right {
			if l.param != nil && r.param != nil {
				r = value{text: unknown}
			}
			all = append(all, value{l.text + r.text, cmp.Or(l.param, r.param)})
		}
	}
	return all
}

// parameter finds a name among the parameters of the named functions around a site.
func (at site) parameter(name string) *sink {
	for depth, f := range slices.Backward(at.funcs) {
		var names []*ast.Ident
		for _, field := range f.params.List {
			names = append(names, field.Names...)
		}
		if i := slices.IndexFunc(names, func(n *ast.Ident) bool { return n.Name == name }); i >= 0 && f.name != "" {
			within := scope{pkg: at.pkg}
			if depth > 0 {
				within = at.scope()
			}
			return &sink{symbol: symbol{within, f.name}, receiver: f.receiver, index: i}
		}
	}
	return nil
}

func (x *extractor) addPattern(file, pattern string) {
	id := text.ID(pattern)
	if !x.words.MatchString(id) {
		return
	}
	if strings.Contains(id, "{10}") || strings.Contains(pattern, "%[") || strings.Contains(pattern, "%*") {
		x.faults = append(x.faults, file+": a pattern takes up to nine arguments, in order: "+pattern)
	}
	x.add(id, Entry{Area: area(file), English: id})
}

// addKey takes the English from the argument after the key, where that is all of it.
func (x *extractor) addKey(at site, key string, rest []ast.Expr) {
	e := Entry{Area: area(at.file), Key: strings.ReplaceAll(key, unknown, "*")}
	if len(rest) > 0 && e.Key == key && !strings.HasSuffix(key, ".multiple") {
		if english := x.values(expression{rest[0], at}, 0); len(english) == 1 && !strings.ContainsAny(english[0].text, passed+unknown) {
			e.English = text.ID(english[0].text)
		}
	}
	if e.Key != "*" {
		x.add("key "+e.Key, e)
	}
}

func (x *extractor) add(id string, e Entry) {
	if old, ok := x.entries[id]; !ok || e.Area < old.Area {
		x.entries[id] = e
	}
}

func area(file string) string {
	file, _, _ = strings.Cut(strings.TrimPrefix(file, "server/"), ".")
	return file
}

// findFixedWords reports words that would reach a player without being a message.
func (x *extractor) findFixedWords() {
	for _, e := range x.calls["Plain"] {
		if call, _ := e.Expr.(*ast.CallExpr); e.packageOf(call.Fun) == textPackage && x.hasWords(expression{call.Args[0], e.site}) {
			x.faults = append(x.faults, x.fault(e, "text.Plain is for names and what players typed; use text.Say"))
		}
	}
	for _, e := range slices.Concat(x.literals["Component"], x.literals["Alert"]) {
		literal, _ := e.Expr.(*ast.CompositeLit)
		for _, element := range literal.Elts {
			if field, ok := element.(*ast.KeyValueExpr); ok && bareName(field.Key) == "Text" && x.hasWords(expression{field.Value, e.site}) {
				x.faults = append(x.faults, x.fault(e, "these words cannot be changed; use text.Say"))
			}
		}
	}
	for _, e := range slices.Concat(x.calls["New"], x.calls["Errorf"]) {
		call, _ := e.Expr.(*ast.CallExpr)
		if pkg := e.packageOf(call.Fun); (pkg == "errors" || pkg == "fmt") && strings.HasPrefix(e.pkg, "server/command") {
			x.faults = append(x.faults, x.fault(e, "players see a command's errors; use text.Errorf"))
		}
	}
}

// hasWords reports whether an expression is, or is put together from, written words other than a command.
func (x *extractor) hasWords(e expression) bool {
	switch n := e.Expr.(type) {
	case *ast.CallExpr:
		return e.packageOf(n.Fun) == "fmt" && len(n.Args) > 0 && x.hasWords(expression{n.Args[0], e.site})
	case *ast.BinaryExpr:
		return n.Op == token.ADD && (x.hasWords(expression{n.X, e.site}) || x.hasWords(expression{n.Y, e.site}))
	case *ast.BasicLit, *ast.Ident:
		return slices.ContainsFunc(x.values(e, 0), func(v value) bool { return x.words.MatchString(text.ID(v.text)) && v.text[0] != '/' })
	}
	return false
}
