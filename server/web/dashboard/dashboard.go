// Package dashboard is the pages that staff see. It is a skin on package staff,
// which decides who a request is from, what they may see and what they may do.
package dashboard

import (
	"errors"
	"log/slog"
	"net/http"
	"sync"
	"time"

	"bastion/server/staff"
)

// root is where requests arrive. Links use Service.Base, which a proxy may have lengthened.
const root = staff.Path

type dashboard struct {
	staff    *staff.Service
	log      *slog.Logger
	now      func() time.Time
	layout   func() *layout
	outcomes outcomes
}

// New returns the handler of /dashboard and all below it.
func New(service *staff.Service, log *slog.Logger, now func() time.Time) http.Handler {
	d := &dashboard{staff: service, log: log, now: now}
	d.layout = sync.OnceValue(func() *layout { return newLayout(now) })

	mux := http.NewServeMux()
	mux.HandleFunc("GET "+root+"/sign-in", d.showSignIn)
	mux.HandleFunc("POST "+root+"/sign-in", d.signIn)
	mux.Handle("POST "+root+"/sign-out", d.serve(service.Visitor, d.signOut))
	mux.Handle("GET "+root, d.serve(service.Visitor, d.overview))
	mux.Handle("GET "+root+"/{$}", d.serve(service.Visitor, d.overview))
	mux.Handle("GET "+root+"/live", d.serve(service.Poller, d.overview))
	mux.Handle("GET "+root+"/players", d.serve(service.Visitor, d.players))
	mux.Handle("GET "+root+"/players/{name}/replays/{id}", d.serve(service.Visitor, d.picture))
	for path, show := range map[string]handler{"/queue": d.queue, "/reports": d.reports, "/players/{name}": d.player} {
		mux.Handle("GET "+root+path, d.serve(service.Visitor, show))
		mux.Handle("POST "+root+path, d.serve(service.Visitor, d.act))
	}
	mux.Handle("/", d.serve(service.Visitor, func(visit) error {
		return staff.Failure(staff.ErrNotFound, "There is no such page.")
	}))
	return mux
}

// A visit is one request, and who it is from. The account is zero for a stranger.
type visit struct {
	w       http.ResponseWriter
	r       *http.Request
	account staff.Account
}

// A handler answers a visit, or returns an error of package staff to be shown instead.
type handler func(visit) error

func (d *dashboard) serve(identify func(*http.Request) (staff.Account, error), next handler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		hadSession := d.staff.HasSession(r)
		account, err := identify(r)
		v := visit{w, r, account}
		if err == nil {
			err = next(v)
		}
		switch {
		case errors.Is(err, staff.ErrSignedOut):
			d.askToSignIn(v, hadSession, err)
		case err != nil:
			d.fail(v, err)
		}
	}
}

func (d *dashboard) fail(v visit, err error) {
	status, title := staff.HTTPStatus(err), "That didn’t work"
	switch status {
	case http.StatusNotFound:
		title = "Not found"
	case http.StatusForbidden:
		title = "Not allowed"
	}
	d.render(v, status, page{Kind: "error", Title: title, Data: err.Error()})
}

func (d *dashboard) show(v visit, p page) error {
	if v.r.URL.Query().Has(afterAction) {
		p.Outcome = d.outcomes.take(v.account)
	}
	d.render(v, http.StatusOK, p)
	return nil
}

func (d *dashboard) render(v visit, status int, p page) {
	p.Base, p.Account = d.staff.Base(), v.account
	body, policy, err := d.layout().render(p)
	if err != nil {
		d.log.Error("a dashboard page failed", "page", p.Kind, "error", err)
		http.Error(v.w, "This page failed. The server's log says why.", http.StatusInternalServerError)
		return
	}
	v.w.Header().Set("Content-Type", "text/html; charset=utf-8")
	v.w.Header().Set("Content-Security-Policy", policy)
	v.w.WriteHeader(status)
	_, _ = v.w.Write(body) // It fails only if the visitor has gone.
}

func (d *dashboard) redirect(v visit, path string) {
	http.Redirect(v.w, v.r, d.staff.Base()+path, http.StatusSeeOther)
}
