package web

import (
	"bytes"
	_ "embed" // For the page's files.
	"fmt"
	"html/template"
	"strings"
	"time"

	"bastion/security/verify"
	"bastion/world/text"
)

var (
	//go:embed page/page.html
	pageHTML string
	//go:embed page/page.css
	pageCSS string
	//go:embed page/altcha.js
	altchaJS string
	//go:embed page/widget.js
	widgetJS string
)

// A view is what one page says.
type view struct {
	verify.Page
	// Kind is "open", "solved", "failed", "missing" or "limited".
	Kind string
	// Refused is set when an open link is shown again after a wrong answer.
	Refused bool

	// The layout fills these in.
	Style  template.CSS
	Script template.JS

	language *text.Language
}

// Say returns a text of the page in the reader's language.
func (v view) Say(pattern string, args ...any) string {
	return text.Say(pattern, args...).In(v.language).String()
}

// Lang is the page's language as HTML spells it, or empty if default.toml leaves it unknown.
func (v view) Lang() string {
	if v.language == nil {
		return "en"
	}
	return strings.ReplaceAll(v.language.Code, "_", "-")
}

// maxAccepted bounds the languages of a browser that are tried.
const maxAccepted = 8

// accepted returns the languages of an Accept-Language header, which browsers send best first.
func accepted(header string) []string {
	codes := strings.SplitN(header, ",", maxAccepted)
	for i, code := range codes {
		code, _, _ = strings.Cut(code, ";")
		codes[i] = strings.TrimSpace(code)
	}
	return codes
}

// layout makes pages. Style and script are inline, so a page is one request
// and works under any path; the policy allows them by their hashes.
type layout struct {
	template              *template.Template
	style, altcha, widget string
}

func newLayout() *layout {
	// Browsers hash the text with its line ends normalised, whatever a checkout did.
	unix := strings.NewReplacer("\r\n", "\n").Replace
	return &layout{
		template: template.Must(template.New("page").Funcs(template.FuncMap{"span": spanInWords}).Parse(pageHTML)),
		style:    unix(pageCSS), altcha: unix(altchaJS), widget: unix(widgetJS),
	}
}

// render returns a page and its Content-Security-Policy.
func (l *layout) render(v view) (body []byte, policy string, err error) {
	v.Style = template.CSS(l.style)
	policy = basePolicy + "; img-src data:"
	switch {
	case v.Widget != nil:
		v.Script = template.JS(l.widget)
		// The providers' scripts style their frames inline.
		policy += fmt.Sprintf("; script-src %s %[2]s; style-src 'unsafe-inline' %[2]s; frame-src %[2]s; connect-src %[2]s",
			HashSource(l.widget), v.Widget.Sources)
	case v.Challenge != "":
		v.Script = template.JS(l.altcha)
		policy += "; script-src " + HashSource(l.altcha) + "; style-src " + HashSource(l.style)
	default:
		policy += "; style-src " + HashSource(l.style)
	}
	var page bytes.Buffer
	err = l.template.Execute(&page, v)
	return page.Bytes(), policy, err
}

// spanInWords rounds a span to the largest unit that it holds two of.
func spanInWords(span time.Duration) text.Component {
	const day = 24 * time.Hour
	in := func(unit time.Duration, pattern string) text.Component {
		return text.Say(pattern, span.Round(unit)/unit)
	}
	switch {
	case span >= 2*day:
		return in(day, "%d days")
	case span >= 2*time.Hour:
		return in(time.Hour, "%d hours")
	case span >= 2*time.Minute:
		return in(time.Minute, "%d minutes")
	case span >= 2*time.Second:
		return in(time.Second, "%d seconds")
	}
	return text.Say("a second")
}
