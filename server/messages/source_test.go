package messages

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// This file indexes the source by name alone. Checking its types would take many seconds.

// A site is where an expression stands.
type site struct {
	pkg, file string
	imports   map[string]string
	// funcs enclose it, outermost first.
	funcs []function
}

type function struct {
	// name is that of the declaration, or of the variable that holds the literal.
	name string
	// receiver is the type of a method.
	receiver string
	node     ast.Node
	params   *ast.FieldList
}

type expression struct {
	ast.Expr
	site
}

// A scope is a function declaration, or else a package.
type scope struct {
	pkg  string
	decl ast.Node
}

type symbol struct {
	scope
	name string
}

type source struct {
	positions *token.FileSet
	// calls go by the function's bare name, and literals by the bare name of their type.
	calls, literals map[string][]expression
	// assigned has all that a variable or constant is given, and fields all that literals give a field.
	assigned, fields map[symbol][]expression
	imported         map[[2]string]bool
	// receivers has, for a method, the type by its own name and by that of its receiver.
	receivers map[symbol]map[string]string
}

func newSource() *source {
	return &source{
		positions: token.NewFileSet(), calls: map[string][]expression{}, literals: map[string][]expression{},
		assigned: map[symbol][]expression{}, fields: map[symbol][]expression{}, imported: map[[2]string]bool{},
		receivers: map[symbol]map[string]string{},
	}
}

func (s *source) readTree(tree fs.FS, root string) error {
	return fs.WalkDir(tree, root, func(name string, _ fs.DirEntry, err error) error {
		if name == "world/registry" || name == "server/protocol/gamedata" || strings.HasSuffix(name, "test") {
			return fs.SkipDir
		}
		if err != nil || filepath.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return err
		}
		code, err := fs.ReadFile(tree, name)
		if err != nil {
			return err
		}
		file, err := parser.ParseFile(s.positions, name, code, parser.SkipObjectResolution)
		if err == nil {
			s.index(name, file)
		}
		return err
	})
}

func (s *source) index(name string, file *ast.File) {
	top := site{pkg: path.Dir(name), file: name, imports: map[string]string{}}
	for _, spec := range file.Imports {
		imported, _ := strconv.Unquote(spec.Path.Value)
		imported = strings.TrimPrefix(imported, "bastion/")
		top.imports[path.Base(imported)], s.imported[[2]string{top.pkg, imported}] = imported, true
	}
	ast.Walk(indexer{s, top, map[ast.Expr]string{}}, file)
}

type indexer struct {
	*source
	at site
	// names has the variable that an expression is given to.
	names map[ast.Expr]string
}

func (x indexer) Visit(node ast.Node) ast.Visitor {
	switch n := node.(type) {
	case *ast.FuncDecl:
		x.at.funcs = []function{{n.Name.Name, x.noteMethod(n), n, n.Type.Params}}
	case *ast.FuncLit:
		x.at.funcs = append(slices.Clip(x.at.funcs), function{x.names[n], "", n, n.Type.Params})
	case *ast.CallExpr:
		x.calls[bareName(n.Fun)] = append(x.calls[bareName(n.Fun)], expression{n, x.at})
	case *ast.CompositeLit:
		x.literals[bareName(n.Type)] = append(x.literals[bareName(n.Type)], expression{n, x.at})
	case *ast.KeyValueExpr:
		field := symbol{scope{pkg: x.at.pkg}, bareName(n.Key)}
		x.fields[field] = append(x.fields[field], expression{n.Value, x.at})
	case *ast.ValueSpec:
		for i, value := range n.Values {
			x.assign(n.Names[i], value)
		}
	case *ast.AssignStmt:
		for i, value := range n.Rhs {
			if n.Tok == token.ADD_ASSIGN {
				value = &ast.BadExpr{From: n.Pos()}
			}
			x.assign(n.Lhs[i], value)
		}
	}
	return x
}

// noteMethod returns the type of a method, or "" for a function.
func (x indexer) noteMethod(decl *ast.FuncDecl) string {
	if decl.Recv == nil {
		return ""
	}
	receiver, method := decl.Recv.List[0], symbol{scope{pkg: x.at.pkg}, decl.Name.Name}
	kind := strings.TrimPrefix(types.ExprString(receiver.Type), "*")
	if x.receivers[method] == nil {
		x.receivers[method] = map[string]string{}
	}
	x.receivers[method][kind] = kind
	for _, name := range receiver.Names {
		x.receivers[method][name.Name] = kind
	}
	return kind
}

func (x indexer) assign(to, value ast.Expr) {
	if variable, ok := to.(*ast.Ident); ok {
		name := symbol{x.at.scope(), variable.Name}
		x.assigned[name], x.names[value] = append(x.assigned[name], expression{value, x.at}), variable.Name
	}
}

func (at site) scope() scope {
	if len(at.funcs) == 0 {
		return scope{pkg: at.pkg}
	}
	return scope{at.pkg, at.funcs[0].node}
}

func bareName(e ast.Expr) string {
	switch e := e.(type) {
	case *ast.Ident:
		return e.Name
	case *ast.SelectorExpr:
		return e.Sel.Name
	}
	return ""
}

// packageOf returns the package that a selector names, if it names one.
func (at site) packageOf(e ast.Expr) string {
	if selector, ok := e.(*ast.SelectorExpr); ok {
		if name, ok := selector.X.(*ast.Ident); ok {
			return at.imports[name.Name]
		}
	}
	return ""
}

func (s *source) fault(e expression, what string) string {
	return fmt.Sprintf("%s:%d: %s", e.file, s.positions.Position(e.Pos()).Line, what)
}
