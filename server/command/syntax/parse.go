package syntax

import (
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
	"go.minekube.com/brigodier"

	"bastion/world/text"
)

const (
	// maxLine is the longest line, in characters, as in the game.
	maxLine = 32767
	// maxTypos is how far an unknown name may be from the one offered instead.
	maxTypos = 2
)

// Line is a line that fits a form.
type Line struct {
	// Permission is the node that the form needs.
	Permission string

	text string
	ctx  *brigodier.CommandContext
}

// Run calls the form's handler with the source that the line was parsed for.
func (l *Line) Run() error { return l.ctx.Command.Run(l.ctx) }

// Value returns the named argument, or nil if the line ended before it.
func (l *Line) Value(name string) any {
	if parsed := l.ctx.Arguments[name]; parsed != nil {
		return parsed.Result
	}
	return nil
}

// Chose returns the last of the given literals that the line holds, or "".
func (l *Line) Chose(literals ...string) string {
	for _, parsed := range slices.Backward(l.ctx.Nodes[1:]) {
		if argumentOf(parsed.Node) == nil && slices.Contains(literals, parsed.Node.Name()) {
			return parsed.Node.Name()
		}
	}
	return ""
}

// Redacted returns the line with its slash, and without any secret.
func (l *Line) Redacted() string {
	for _, parsed := range l.ctx.Nodes {
		if a := argumentOf(parsed.Node); a != nil && a.Secret {
			return "/" + l.text[:parsed.Range.Start] + "***"
		}
	}
	return "/" + l.text
}

// Parse reads a line, with or without its slash. A failure is an *Error.
func (t *Tree[S]) Parse(src S, line string) (*Line, error) {
	command := t.CommandOf(line)
	line = trim(line)
	if err := checkCharacters(line); err != nil {
		return nil, err
	}
	if command == nil || !command.OpenTo(src) {
		return nil, t.unknown(src, line)
	}
	ctx, err := walk(contextFor(src), t.root, line, 0)
	switch {
	case err == nil:
		needs := t.needs[ctx.Nodes[len(ctx.Nodes)-1].Node]
		if !src.Can(needs) { // The bare name, where only a longer form is open.
			return nil, &Error{Message: text.Say("Incomplete command: expected %s", expected(ctx, ctx.Nodes[0].Node))}
		}
		return &Line{needs, line, ctx}, nil
	case t.MayHoldSecret(line):
		// A slip can put the password anywhere, so none of the line is shown.
		return nil, &Error{Message: text.Say("Expected %s", Either(command.Usage()))}
	default:
		return nil, err.within(line)
	}
}

// MayHoldSecret reports whether a line is for a command that takes a secret,
// or for an unknown one, which may be such a command mistyped.
func (t *Tree[S]) MayHoldSecret(line string) bool {
	command := t.CommandOf(line)
	return command == nil || command.hasSecret || command.wraps() && t.wrapsSecret(line)
}

// CommandOf returns the command whose name or alias starts a line, or nil.
func (t *Tree[S]) CommandOf(line string) *Command[S] { return t.byName[firstWord(trim(line))] }

func trim(line string) string { return strings.TrimPrefix(strings.TrimSpace(line), "/") }

func firstWord(line string) string {
	word, _, _ := strings.Cut(line, " ")
	return word
}

func checkCharacters(line string) *Error {
	if utf8.RuneCountInString(line) > maxLine {
		return &Error{Message: text.Say("A command holds at most %d characters", maxLine)}
	}
	if !utf8.ValidString(line) || strings.ContainsFunc(line, func(r rune) bool { return unicode.IsControl(r) || r == '§' }) {
		return &Error{Message: text.Say("A command must be UTF-8 text without control characters or section signs")}
	}
	return nil
}

// unknown never quotes the line, which may be a mistyped login.
func (t *Tree[S]) unknown(src S, line string) *Error {
	typed := strings.ToLower(firstWord(line))
	best, hint := min(maxTypos, len(typed)/2)+1, text.Say("Try /help.")
	for _, node := range usable(contextFor(src), t.root) {
		if len(typed) > len(node.Name())+maxTypos {
			continue
		}
		if distance := levenshtein.ComputeDistance(typed, node.Name()); distance < best {
			best, hint = distance, text.Say("Did you mean /%s?", node.Name())
		}
	}
	return &Error{Message: text.Say("Unknown command, or one that you have no permission to use. %s", hint)}
}

// walk parses line[at:] as what follows node. Of several failures it reports
// the one that read furthest.
func walk(ctx *brigodier.CommandContext, node brigodier.CommandNode, line string, at int) (*brigodier.CommandContext, *Error) {
	if at == len(line) {
		if node.Command() == nil {
			return nil, &Error{Message: text.Say("Incomplete command: expected %s", expected(ctx, node)), at: at, reached: at}
		}
		ctx.Command = node.Command()
		return ctx, nil
	}
	var furthest *Error
	for _, child := range relevant(ctx, node, line[at:]) {
		next, end, err := step(ctx, child, line, at)
		if err == nil {
			if next, err = walk(next, child, line, end); err == nil {
				return next, nil
			}
		}
		if furthest == nil || err.reached > furthest.reached {
			furthest = err
		}
	}
	if furthest == nil {
		furthest = &Error{Message: text.Say("Incorrect argument: expected %s", expected(ctx, node)), at: at, reached: at}
	}
	return nil, furthest
}

// relevant lists the nodes that may read the start of rest. As on the client,
// a matching literal shuts out the arguments beside it.
func relevant(ctx *brigodier.CommandContext, node brigodier.CommandNode, rest string) []brigodier.CommandNode {
	var arguments []brigodier.CommandNode
	for _, child := range usable(ctx, node) {
		if argumentOf(child) != nil {
			arguments = append(arguments, child)
		} else if child.Name() == firstWord(rest) {
			return []brigodier.CommandNode{child}
		}
	}
	return arguments
}

// step reads one node and the spaces after it, and returns where that ends.
func step(ctx *brigodier.CommandContext, node brigodier.CommandNode, line string, at int) (*brigodier.CommandContext, int, *Error) {
	ctx = ctx.Copy()
	r := &Reader{&brigodier.StringReader{String: line, Cursor: at}}
	err := node.Parse(ctx, r.StringReader)
	if err == nil && !r.AtBreak() {
		err = r.Fail(r.Cursor, "Expected a space to end the argument")
	}
	if err != nil {
		failure := &Error{Message: text.Of(err), at: at}
		errors.As(err, &failure)
		failure.reached = r.Cursor
		return nil, 0, failure
	}
	r.SkipSpaces()
	return ctx, r.Cursor, nil
}

// expected names what may follow node.
func expected(ctx *brigodier.CommandContext, node brigodier.CommandNode) text.Component {
	var names []string
	for _, child := range usable(ctx, node) {
		if a := argumentOf(child); a != nil {
			names = append(names, a.usage())
		} else {
			names = append(names, child.Name())
		}
	}
	if len(names) == 0 {
		return text.Say("nothing more")
	}
	return Either(names)
}
