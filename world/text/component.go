// Package text builds the styled text that players see. What a player typed
// only ever enters as the Text of a component, so it cannot carry style or actions.
package text

import (
	"slices"
	"strings"
)

// Decoration is a set of letter styles.
type Decoration uint8

// The letter styles.
const (
	Bold Decoration = 1 << iota
	Italic
	Underlined
	Strikethrough
	Obfuscated
)

// Component is a piece of text. Its Children follow it and inherit its style.
type Component struct {
	// Text is the literal text or, with a Key, the English form of it.
	Text string
	// Key names a text in the client's language, with Args in place of its %s.
	Key  string
	Args []Component

	Color      Color
	Decoration Decoration
	// Suggest is put in the chat box when the text is clicked.
	Suggest string
	// Copy is put on the clipboard when the text is clicked, in place of Suggest.
	Copy string
	// URL is opened when the text is clicked, in place of Suggest.
	URL string
	// Hover is shown while the pointer rests on the text.
	Hover *Component

	Children []Component

	origin *origin
}

// Plain returns literal text.
func Plain(s string) Component { return Component{Text: s} }

// Translate returns one of the game's own texts. The English form serves the
// console, and clients that lack the key.
func Translate(key, english string, args ...Component) Component {
	return Component{Key: key, Text: english, Args: args}
}

// Join returns the parts in a row, each with its own style.
func Join(parts ...Component) Component { return Component{Children: parts} }

// Colored returns c in a colour.
func (c Component) Colored(color Color) Component {
	c.Color = color
	return c
}

// Suggesting returns c with a line that a click puts in the chat box.
func (c Component) Suggesting(line string) Component {
	c.Suggest = line
	return c
}

// Decorated returns c with more letter styles.
func (c Component) Decorated(d Decoration) Component {
	c.Decoration |= d
	return c
}

// Append returns c followed by children that inherit its style.
func (c Component) Append(children ...Component) Component {
	c.Children = slices.Concat(c.Children, children)
	return c
}

// String returns the text without its style.
func (c Component) String() string {
	var b strings.Builder
	if c.Key == "" {
		b.WriteString(c.Text)
	} else {
		c.writeTranslated(&b)
	}
	for _, child := range c.Children {
		b.WriteString(child.String())
	}
	return b.String()
}

// writeTranslated fills in the English form, which knows %s, %1$s to %9$s and %%.
func (c Component) writeTranslated(b *strings.Builder) {
	next := 0
	for rest := c.Text; rest != ""; {
		arg, size := -1, 1
		switch {
		case strings.HasPrefix(rest, "%%"):
			rest = rest[1:]
		case strings.HasPrefix(rest, "%s"):
			arg, size = next, len("%s")
			next++
		case len(rest) >= 4 && rest[0] == '%' && rest[2:4] == "$s":
			arg, size = strings.IndexByte("123456789", rest[1]), len("%1$s")
		}
		if arg >= 0 && arg < len(c.Args) {
			b.WriteString(c.Args[arg].String())
		} else {
			b.WriteString(rest[:size])
		}
		rest = rest[size:]
	}
}
