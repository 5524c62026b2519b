package web

import (
	"errors"
	"log/slog"
	"net/http"
	"net/url"
	"sync"

	"bastion/security/verify"
)

const maxFormBytes = 64 << 10 // hCaptcha sends its long token twice.

// pages are what a player sees of a link.
type pages struct {
	service  *verify.Service
	visitors *visitors
	log      *slog.Logger
	layout   func() *layout
}

func newPages(service *verify.Service, visitors *visitors, log *slog.Logger) *pages {
	return &pages{service: service, visitors: visitors, log: log, layout: sync.OnceValue(newLayout)}
}

func (p *pages) routes(mux *http.ServeMux) {
	mux.Handle("GET "+verify.LinkPath+"{code}", p.limited(p.show))
	mux.Handle("POST "+verify.LinkPath+"{code}", p.limited(p.solve))
	mux.Handle("/", p.limited(func(w http.ResponseWriter, r *http.Request) {
		p.render(w, r, http.StatusNotFound, view{Kind: "missing"})
	}))
}

func (p *pages) limited(next http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if !p.visitors.allow(w, r, false) {
			p.render(w, r, http.StatusTooManyRequests, view{Kind: "limited"})
			return
		}
		next(w, r)
	}
}

func (p *pages) show(w http.ResponseWriter, r *http.Request) { p.showLink(w, r, false) }

// showLink shows a link as it now stands, perhaps after a refused answer.
func (p *pages) showLink(w http.ResponseWriter, r *http.Request, refused bool) {
	page, err := p.service.Page(r.PathValue("code"))
	switch {
	case errors.Is(err, verify.ErrExpired):
		p.render(w, r, http.StatusNotFound, view{Kind: "missing"})
	case err != nil:
		p.fail(w, err)
	case page.State == verify.Solved:
		p.render(w, r, http.StatusOK, view{Kind: "solved", Page: page})
	case page.State == verify.Failed:
		p.render(w, r, http.StatusServiceUnavailable, view{Kind: "failed", Page: page})
	case refused:
		p.render(w, r, http.StatusForbidden, view{Kind: "open", Page: page, Refused: true})
	default:
		p.render(w, r, http.StatusOK, view{Kind: "open", Page: page})
	}
}

func (p *pages) solve(w http.ResponseWriter, r *http.Request) {
	r.Body = http.MaxBytesReader(w, r.Body, maxFormBytes)
	code := r.PathValue("code")
	if r.ParseForm() != nil || p.service.Solve(r.Context(), code, r.PostForm) != nil {
		p.showLink(w, r, true)
		return
	}
	// The address is relative because a proxy may serve the pages under a path.
	w.Header().Set("Location", url.PathEscape(code))
	w.WriteHeader(http.StatusSeeOther)
}

func (p *pages) render(w http.ResponseWriter, r *http.Request, status int, v view) {
	v.language = p.visitors.config().Languages().For(accepted(r.Header.Get("Accept-Language"))...)
	body, policy, err := p.layout().render(v)
	if err != nil {
		p.fail(w, err)
		return
	}
	w.Header().Set("Content-Security-Policy", policy)
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	_, _ = w.Write(body) // It fails only if the browser has gone.
}

func (p *pages) fail(w http.ResponseWriter, err error) {
	p.log.Error("a page could not be made", "error", err)
	http.Error(w, "The page could not be made. Please try again.", http.StatusInternalServerError)
}
