package web

import (
	"log/slog"
	"net/http"

	"bastion/server/staff"
)

const maxStaffBytes = 8 << 10

// staffDoor is what stands before the dashboard and the staff API.
type staffDoor struct {
	service     *staff.Service
	visitors    *visitors
	connections *connections
	log         *slog.Logger
}

// around returns rest with the staff's routes before it. While the dashboard is
// off they do not exist, and rest answers as it does for any unknown path.
func (d *staffDoor) around(rest http.Handler, dashboard http.Handler) http.Handler {
	mux := http.NewServeMux()
	mux.Handle("/", rest)
	d.apiRoutes(mux)
	if dashboard != nil {
		mux.Handle(staff.Path, d.guardPages(dashboard))
		mux.Handle(staff.Path+"/", d.guardPages(dashboard))
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if d.service.On() {
			mux.ServeHTTP(w, r)
		} else {
			rest.ServeHTTP(w, r)
		}
	})
}

func (d *staffDoor) guardPages(pages http.Handler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		// A CAPTCHA provider's script runs on this origin. A policy unlike that of its
		// page makes browsers cut it off from a dashboard that it opens in a window.
		w.Header().Set("Cross-Origin-Opener-Policy", "same-origin-allow-popups")
		// Another site's requests may carry the cookie, and must not use up its allowance.
		foreign := d.service.CheckSite(r)
		signedIn := foreign == nil && d.service.HasSession(r)
		switch {
		case !d.visitors.allowAs(w, r, allowanceKey{keyed: signedIn, staff: signedIn}):
			http.Error(w, "There are too many requests from this address. Wait a moment.", http.StatusTooManyRequests)
		case foreign != nil:
			d.log.Warn("dashboard request refused", "address", d.visitors.address(r), "cause", foreign)
			http.Error(w, foreign.Error(), http.StatusForbidden)
		default:
			if signedIn {
				d.connections.markKeyed(r.Context())
			}
			r.Body = http.MaxBytesReader(w, r.Body, maxStaffBytes)
			pages.ServeHTTP(w, r)
		}
	}
}
