package web

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"

	"bastion/server/staff"
)

const staffAPI = "/api/v1/staff/"

// A staffCall is one route of the staff API. Its answer is sent as JSON, unless it is a picture.
type staffCall struct {
	method, path string
	answer       func(*http.Request, staff.Account) (any, error)
}

type picture []byte

func staffCalls(s *staff.Service) []staffCall {
	return []staffCall{
		{http.MethodGet, "me", describeAccount},
		{http.MethodGet, "overview", func(r *http.Request, a staff.Account) (any, error) { return s.Overview(r.Context(), a) }},
		{http.MethodGet, "history", func(_ *http.Request, a staff.Account) (any, error) { return named("samples")(s.History(a), nil) }},
		{http.MethodGet, "online", func(r *http.Request, a staff.Account) (any, error) { return named("players")(s.Online(r.Context(), a)) }},
		{http.MethodGet, "queue", func(r *http.Request, a staff.Account) (any, error) { return named("players")(s.Queue(r.Context(), a)) }},
		{http.MethodGet, "reports", func(r *http.Request, a staff.Account) (any, error) {
			return named("reports")(s.Reports(r.Context(), a))
		}},
		{http.MethodGet, "players", func(r *http.Request, a staff.Account) (any, error) {
			return named("players")(s.Search(r.Context(), a, r.URL.Query().Get("pattern")))
		}},
		{http.MethodGet, "players/{name}", func(r *http.Request, a staff.Account) (any, error) {
			return s.Player(r.Context(), a, r.PathValue("name"))
		}},
		{http.MethodGet, "players/{name}/evidence/{id}", func(r *http.Request, a staff.Account) (any, error) {
			png, err := s.Picture(r.Context(), a, r.PathValue("name"), r.PathValue("id"))
			return picture(png), err
		}},
		{http.MethodPost, "actions", func(r *http.Request, a staff.Account) (any, error) {
			action, err := readAction(r.Body)
			if err != nil {
				return nil, err
			}
			return named("lines")(s.Do(r.Context(), a, action))
		}},
	}
}

// named puts a list in an object, to which fields can later be added.
func named(field string) func(list any, err error) (any, error) {
	return func(list any, err error) (any, error) { return map[string]any{field: list}, err }
}

func describeAccount(_ *http.Request, a staff.Account) (any, error) {
	actions := []string{}
	for _, action := range staff.Actions() {
		if a.May(action) {
			actions = append(actions, action)
		}
	}
	return map[string]any{"name": a.Name, "actions": actions}, nil
}

// readAction refuses an unknown field: a misspelt duration would make a ban for good.
func readAction(body io.Reader) (action staff.Action, _ error) {
	raw, err := io.ReadAll(body)
	if err != nil {
		return action, err
	}
	decoder := json.NewDecoder(bytes.NewReader(raw))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&action); err != nil {
		return action, staff.Failure(staff.ErrInvalid, "The body is not the JSON object that this call takes: "+err.Error())
	}
	if !json.Valid(raw) {
		return action, staff.Failure(staff.ErrInvalid, "The body holds more than one JSON object.")
	}
	return action, nil
}

func (d *staffDoor) apiRoutes(mux *http.ServeMux) {
	for _, call := range staffCalls(d.service) {
		mux.Handle(staffAPI+call.path, d.serve(call))
	}
	mux.Handle(staffAPI, d.serve(staffCall{answer: func(*http.Request, staff.Account) (any, error) {
		return nil, staff.Failure(staff.ErrNotFound, "There is no such call.")
	}}))
}

// serve reads no cookie, so another site has nothing to ride on.
func (d *staffDoor) serve(call staffCall) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		account, err := d.bearer(w, r)
		if err != nil {
			refuseStaff(w, err)
			return
		}
		if call.method != "" && r.Method != call.method {
			w.Header().Set("Allow", call.method)
			refuse(w, http.StatusMethodNotAllowed, "method_not_allowed", "Use "+call.method+".")
			return
		}
		r.Body = http.MaxBytesReader(w, r.Body, maxStaffBytes)
		answer, err := call.answer(r, account)
		switch png, isPicture := answer.(picture); {
		case err != nil:
			refuseStaff(w, err)
		case isPicture:
			w.Header().Set("Content-Type", "image/png")
			_, _ = w.Write(png) // It fails only if the caller has gone.
		default:
			writeJSON(w, http.StatusOK, answer)
		}
	}
}

// bearer counts a request before the store is asked for its token, and again as a stranger's if that is refused.
func (d *staffDoor) bearer(w http.ResponseWriter, r *http.Request) (staff.Account, error) {
	tooMany := staff.Failure(staff.ErrTooFast, "There are too many requests from this address.")
	scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	if !strings.EqualFold(scheme, "Bearer") {
		token = ""
	}
	if token != "" && !d.visitors.allowAs(w, r, allowanceKey{keyed: true, staff: true}) {
		return staff.Account{}, tooMany
	}
	account, err := d.service.Bearer(strings.TrimSpace(token))
	switch {
	case err == nil:
		d.connections.markKeyed(r.Context())
	case !errors.Is(err, staff.ErrSignedOut):
	case !d.visitors.allow(w, r, false):
		err = tooMany
	default:
		d.log.Warn("API request without a valid token", "address", d.visitors.address(r))
		w.Header().Set("WWW-Authenticate", "Bearer")
	}
	return account, err
}

func refuseStaff(w http.ResponseWriter, err error) {
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		refuse(w, http.StatusRequestEntityTooLarge, "too_large", fmt.Sprintf("The body is over %d bytes.", maxStaffBytes))
		return
	}
	status := staff.HTTPStatus(err)
	if status == http.StatusTooManyRequests && w.Header().Get("Retry-After") == "" {
		w.Header().Set("Retry-After", "1")
	}
	codes := map[int]string{
		http.StatusBadRequest: "invalid_request", http.StatusUnauthorized: "unauthorized", http.StatusForbidden: "forbidden",
		http.StatusNotFound: "not_found", http.StatusConflict: "refused", http.StatusTooManyRequests: "rate_limited",
		http.StatusServiceUnavailable: "unavailable",
	}
	refuse(w, status, codes[status], err.Error())
}
