package dashboard

import (
	"bytes"
	"embed"
	"html/template"
	"reflect"
	"strings"
	"time"

	"bastion/server/staff"
	"bastion/server/web"
)

//go:embed page/*.html page/*.css page/*.js
var files embed.FS

// A page is all that one answer says.
type page struct {
	// Kind names the template that shows Data.
	Kind    string
	Title   string
	Data    any
	Outcome *outcome

	Base    string
	Account staff.Account

	// The layout fills these in.
	Style  template.CSS
	Script template.JS
}

// A tab is a link in the bar at the top.
type tab struct {
	Label, Path string
	Current     bool
}

// Tabs returns the pages that the reader may see.
func (p page) Tabs() []tab {
	tabs := []tab{{"Overview", "", p.Kind == "overview"}}
	if p.Account.Can(staff.SeeQueue) {
		tabs = append(tabs, tab{"Queue", "/queue", p.Kind == "queue"})
	}
	if p.Account.Can(staff.SeeReports) {
		tabs = append(tabs, tab{"Reports", "/reports", p.Kind == "reports"})
	}
	if p.Account.Can(staff.SeeOnline) {
		tabs = append(tabs, tab{"Players", "/players", p.Kind == "players" || p.Kind == "player"})
	}
	return tabs
}

// CanSearch reports whether the reader may look players up by a part of their name.
func (p page) CanSearch() bool { return p.Account.Can(staff.SeeSearch) }

// A form is the buttons for one player, with what the server asks of any form.
type form struct {
	Token   string
	Buttons []button
}

// Form returns a form of buttons.
func (p page) Form(buttons []button) form { return form{p.Account.FormToken, buttons} }

// QueueForm returns the form beside a waiting player.
func (p page) QueueForm(row staff.Row) form {
	if row.Muted {
		return p.Form(offer(p.Account, row.Name, "verify", "unmute", "ban"))
	}
	return p.Form(offer(p.Account, row.Name, "verify", "mute", "ban"))
}

// layout makes pages. Style and script are inline, so a page is one request;
// the policy allows them by their hashes.
type layout struct {
	template *template.Template
	style    string
	scripts  map[string]string // By the kind of page.
}

func newLayout(now func() time.Time) *layout {
	funcs := template.FuncMap{
		"ago":        func(then time.Time) string { return ago(now(), then) },
		"date":       date,
		"number":     number,
		"tokenField": func() string { return staff.FormTokenField },
		"tone":       tone,
		// A view leaves nil what its reader may not see, which a template cannot tell from empty.
		"visible": func(part any) bool { return !reflect.ValueOf(part).IsNil() },
	}
	return &layout{
		template: template.Must(template.New("").Funcs(funcs).ParseFS(files, "page/*.html")),
		style:    inline("dashboard.css"),
		scripts:  map[string]string{"overview": inline("live.js"), "sign-in": inline("sign-in.js")},
	}
}

// inline returns a file as browsers hash it: with Unix line ends, whatever a checkout did.
func inline(name string) string {
	text, err := files.ReadFile("page/" + name)
	if err != nil {
		panic(err) // It is embedded.
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

// render returns a page and its Content-Security-Policy.
func (l *layout) render(p page) (body []byte, policy string, err error) {
	p.Style = template.CSS(l.style)
	policy = "default-src 'none'; base-uri 'none'; frame-ancestors 'none'; form-action 'self'; img-src 'self' data:; style-src " + web.HashSource(l.style)
	if script := l.scripts[p.Kind]; script != "" {
		p.Script = template.JS(script)
		policy += "; connect-src 'self'; script-src " + web.HashSource(script)
	}
	var out bytes.Buffer
	err = l.template.ExecuteTemplate(&out, p.Kind, p)
	return out.Bytes(), policy, err
}
