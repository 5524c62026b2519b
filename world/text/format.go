package text

import "strings"

// Values returns what stands for a placeholder, given its name in lower case.
type Values func(name string) (Component, bool)

// Format turns a template that an owner wrote into a component.
//
// &0 to &f and &#rrggbb set the colour, &k to &o add a letter style, &r resets
// both and && is an ampersand; § works as & does. %name% is replaced through
// values, which may be nil. A value is never read as a template itself.
func Format(template string, values Values) Component {
	return Fill(template, func(template string) Component {
		return expand(template, true, func(s string) (Component, string, bool) { return cutPlaceholder(s, values) })
	})
}

// Fill returns fill(template). For a language with its own template, any goroutine may call fill again.
func Fill(template string, fill func(template string) Component) Component {
	c := fill(template)
	c.origin = &origin{id: template, fill: fill}
	return c
}

// A cutter reads the placeholder at the start of s, if there is one.
type cutter func(s string) (value Component, rest string, ok bool)

// expand fills in a template's placeholders and, if it is styled, applies its codes.
func expand(template string, styled bool, cut cutter) Component {
	var parts []Component
	var style Component
	var literal strings.Builder
	flush := func() {
		if literal.Len() > 0 {
			part := style
			part.Text = literal.String()
			parts = append(parts, part)
			literal.Reset()
		}
	}
	for rest := template; rest != ""; {
		if after, ok := strings.CutPrefix(rest, "&&"); ok && styled {
			literal.WriteByte('&')
			rest = after
		} else if next, after, ok := cutStyleCode(rest, style); ok && styled {
			flush()
			style, rest = next, after
		} else if value, after, ok := cut(rest); ok {
			flush()
			parts, rest = append(parts, style.Append(value)), after
		} else {
			literal.WriteByte(rest[0])
			rest = rest[1:]
		}
	}
	flush()
	if len(parts) == 1 {
		return parts[0]
	}
	return Join(parts...)
}

// cutStyleCode applies the code at the start of s, if there is one, to style.
func cutStyleCode(s string, style Component) (next Component, rest string, ok bool) {
	code, ok := strings.CutPrefix(s, "&")
	if !ok {
		code, ok = strings.CutPrefix(s, "§")
	}
	if !ok || code == "" {
		return style, s, false
	}
	if color := Color(code[:min(len(code), len("#rrggbb"))]); color.isHex() {
		return Component{Color: color}, code[len(color):], true
	}
	letter := strings.ToLower(code[:1])
	if i := strings.Index("0123456789abcdef", letter); i >= 0 {
		return Component{Color: namedColors()[i]}, code[1:], true
	}
	if i := strings.Index("lonmk", letter); i >= 0 { // In the order of the Decoration bits.
		return style.Decorated(1 << i), code[1:], true
	}
	return Component{}, code[1:], letter == "r"
}

func cutPlaceholder(s string, values Values) (value Component, rest string, ok bool) {
	if s[0] != '%' || values == nil {
		return Component{}, s, false
	}
	name, rest, closed := strings.Cut(s[1:], "%")
	notName := func(r rune) bool { return r != '_' && (r < 'a' || r > 'z') }
	if name = strings.ToLower(name); !closed || name == "" || strings.ContainsFunc(name, notName) {
		return Component{}, s, false
	}
	value, ok = values(name)
	return value, rest, ok
}
