package dashboard

import (
	"net/http"

	"bastion/server/staff"
)

func signInPage(last *outcome) page {
	return page{Kind: "sign-in", Title: "Sign in", Outcome: last}
}

// showSignIn uses nothing up, so a chat program's preview of a link does no harm.
func (d *dashboard) showSignIn(w http.ResponseWriter, r *http.Request) {
	var last *outcome
	if r.URL.Query().Has("out") {
		last = &outcome{Done: true, Heading: "You are signed out"}
	}
	d.render(visit{w: w, r: r}, http.StatusOK, signInPage(last))
}

// askToSignIn gives the cause only to somebody who took themselves to be signed in.
func (d *dashboard) askToSignIn(v visit, hadSession bool, cause error) {
	var last *outcome
	switch {
	case v.r.Method == http.MethodPost:
		last = &outcome{Heading: "Not done", Lines: []string{cause.Error()}}
	case hadSession:
		last = &outcome{Heading: "You are signed out", Lines: []string{cause.Error()}}
	}
	d.render(v, http.StatusUnauthorized, signInPage(last))
}

func (d *dashboard) signIn(w http.ResponseWriter, r *http.Request) {
	v := visit{w: w, r: r}
	if err := d.staff.SignIn(w, r, r.PostFormValue("code")); err != nil {
		d.render(v, staff.HTTPStatus(err), signInPage(&outcome{Heading: "Not signed in", Lines: []string{err.Error()}}))
		return
	}
	d.redirect(v, "")
}

func (d *dashboard) signOut(v visit) error {
	d.staff.SignOut(v.w, v.r)
	d.redirect(v, "/sign-in?out")
	return nil
}
