package text

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Language is an owner's wording of texts for some players. Nil is the built-in English.
// It must not change once it is in use.
type Language struct {
	// Code is such as "de_de", or empty for the default.
	Code string
	// Texts go by the ID of a pattern of Say, Game by translation key, and Templates by the template.
	// The first two have {1}, {2} and so on for the arguments.
	Texts, Game, Templates map[string]string
}

// In returns c in a language. Its style, its actions and what was appended to it stay.
func (c Component) In(l *Language) Component {
	if l == nil {
		return c
	}
	from := c.origin
	c.origin = nil
	if from != nil && from.fill != nil {
		if template, ok := l.Templates[from.id]; ok {
			return c.refilled(from, template, l)
		}
	}
	c.Args, c.Children = allIn(c.Args, l), allIn(c.Children, l)
	if c.Hover != nil {
		c.Hover = new(c.Hover.In(l))
	}
	switch {
	case c.Key != "":
		if pattern, ok := l.Game[c.Key]; ok {
			c = c.worded(expand(pattern, true, numbered(c.Args)))
		}
	case from != nil && from.fill == nil:
		pattern, reworded := l.Texts[from.id]
		if !reworded {
			pattern = from.id
		}
		if reworded || slices.ContainsFunc(from.args, Component.hasWords) {
			words := expand(pattern, reworded, numbered(allIn(from.args, l)))
			if from.capital {
				words = words.Capitalised()
			}
			c = c.worded(words)
		}
	}
	return c
}

// hasWords reports whether a language may change c.
func (c Component) hasWords() bool { return c.origin != nil || c.Key != "" || len(c.Children) > 0 }

func allIn(components []Component, l *Language) []Component {
	components = slices.Clone(components)
	for i, c := range components {
		components[i] = c.In(l)
	}
	return components
}

// worded returns c with other words in place of its own.
func (c Component) worded(words Component) Component {
	c.Key, c.Text, c.Args = "", "", nil
	c.Children = slices.Concat([]Component{words}, c.Children)
	return c
}

// refilled replaces all that c has from its template, the style too.
func (c Component) refilled(from *origin, template string, l *Language) Component {
	old := from.fill(from.id)
	if c.Color == old.Color {
		c.Color = ""
	}
	c.Decoration &^= old.Decoration
	c.Children = allIn(c.Children[len(old.Children):], l)
	words := from.fill(template)
	words.origin = nil
	return c.worded(words.In(l))
}

// numbered reads {1} to {9}.
func numbered(args []Component) cutter {
	return func(s string) (Component, string, bool) {
		if len(s) < len("{1}") || s[0] != '{' || s[2] != '}' {
			return Component{}, s, false
		}
		if i := strings.IndexByte("123456789", s[1]); i >= 0 && i < len(args) {
			return args[i], s[len("{1}"):], true
		}
		return Component{}, s, false
	}
}

// Capitalised returns c with a capital first letter, in whichever language.
func (c Component) Capitalised() Component {
	if c.origin != nil {
		from := *c.origin
		from.capital, c.origin = true, &from
	}
	if first, size := utf8.DecodeRuneInString(c.Text); size > 0 {
		c.Text = string(unicode.ToUpper(first)) + c.Text[size:]
	} else if len(c.Children) > 0 {
		c.Children = slices.Concat([]Component{c.Children[0].Capitalised()}, c.Children[1:])
	}
	return c
}

// Cleaned returns a text of Say with clean applied to its English and to each argument.
func (c Component) Cleaned(clean func(string) string) Component {
	c.Text, c.Children = clean(c.Text), slices.Clone(c.Children)
	for i, child := range c.Children {
		c.Children[i] = child.Cleaned(clean)
	}
	if c.origin != nil {
		from := *c.origin
		from.args, c.origin = slices.Clone(from.args), &from
		for i, arg := range from.args {
			from.args[i] = arg.Cleaned(clean)
		}
	}
	return c
}

// Empty reports whether c has no text at all.
func (c Component) Empty() bool { return c.Text == "" && c.Key == "" && len(c.Children) == 0 }
