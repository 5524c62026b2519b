package web

import (
	"context"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"

	"bastion/security/moderation"
	"bastion/security/permission"
	"bastion/security/store/storetest"
	"bastion/server/config"
	"bastion/server/history"
	"bastion/server/staff"
)

// fullDesk answers with every field set, or with its error.
type fullDesk struct{ err error }

func full[T any](d *fullDesk) (value T, _ error) {
	fill(reflect.ValueOf(&value).Elem())
	return value, d.err
}

func fill(v reflect.Value) {
	switch kind := v.Kind(); {
	case v.Type() == reflect.TypeFor[time.Time]():
		v.Set(reflect.ValueOf(time.Unix(1e9, 0)))
	case kind == reflect.Struct:
		for _, field := range v.Fields() {
			fill(field)
		}
	case kind == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		fill(v.Elem())
	case kind == reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		fill(v.Index(0))
	case kind == reflect.Map:
		v.Set(reflect.MakeMap(v.Type()))
	case kind == reflect.String:
		v.SetString("x")
	case kind == reflect.Bool:
		v.SetBool(true)
	}
}

func (d *fullDesk) Overview(context.Context, staff.Account) (staff.Overview, error) {
	return full[staff.Overview](d)
}
func (d *fullDesk) Online(context.Context, staff.Account) ([]staff.Row, error) {
	return full[[]staff.Row](d)
}
func (d *fullDesk) Queue(context.Context, staff.Account) ([]staff.Row, error) {
	return full[[]staff.Row](d)
}
func (d *fullDesk) Search(context.Context, staff.Account, string) ([]staff.Row, error) {
	return full[[]staff.Row](d)
}
func (d *fullDesk) Player(context.Context, staff.Account, string) (staff.Player, error) {
	return full[staff.Player](d)
}
func (d *fullDesk) Picture(context.Context, staff.Account, string, string) ([]byte, error) {
	return full[[]byte](d)
}
func (d *fullDesk) Reports(context.Context, staff.Account) ([]staff.Report, error) {
	return full[[]staff.Report](d)
}
func (d *fullDesk) Do(context.Context, staff.Account, staff.Action) ([]string, error) {
	return full[[]string](d)
}

// newStaffRig is a rig with the dashboard on, and the header of an operator's token.
func newStaffRig(t *testing.T, desk staff.Desk) (r *rig, bearer []string) {
	r = &rig{t: t, browser: &http.Client{Transport: &http.Transport{}}}
	cfg := config.Default()
	cfg.Web.Enabled, cfg.Web.Address, cfg.Web.Dashboard = true, "127.0.0.1:0", true
	r.config.Store(cfg)
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	db, log, now := storetest.Open(t, storetest.Bolt(t)), slog.New(slog.DiscardHandler), func() time.Time { return time.Unix(1e9, 0) }
	rights, err := permission.New(db, now)
	must(err)
	must(rights.SetOp("Mod", true))
	records, err := moderation.New(moderation.Deps{Store: db}, moderation.Options{})
	must(err)
	samples := &history.History{}
	samples.Add(history.Sample{Time: now()})
	service := staff.New(staff.Deps{Config: r.config.Load, Store: db, Permissions: rights, Moderation: records, History: samples, Log: log, Now: now})
	service.Desk = desk
	pages := http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusTeapot) })
	r.Server, err = Start(t.Context(), Env{Config: r.config.Load, Passes: db, Staff: service, Dashboard: pages, Log: log, Now: now})
	must(err)
	t.Cleanup(func() {
		r.browser.CloseIdleConnections()
		must(r.Close())
	})
	token, err := service.MakeToken("Mod", "test")
	must(err)
	return r, []string{"Authorization", "Bearer " + token}
}

const someAction = `{"action":"ban","player":"Bob"}`

func TestTheStaffAPIAndItsFileAgree(t *testing.T) {
	desk := &fullDesk{}
	r, bearer := newStaffRig(t, desk)
	doc := loadContract(t).doc
	for _, schema := range doc.Components.Schemas { // The server must send only the fields in the file.
		schema.Value.AdditionalProperties.Has = new(false)
	}
	failures := map[string]error{"400": staff.ErrInvalid, "403": staff.ErrForbidden, "404": staff.ErrNotFound, "409": staff.ErrRefused}
	for _, call := range staffCalls(nil) {
		path := staffAPI + call.path
		item := doc.Paths.Value(path)
		if item == nil || len(item.Operations()) != 1 || item.GetOperation(call.method) == nil {
			t.Fatalf("the file lacks %s %s, or has another method for it", call.method, path)
		}
		doc.Paths.Delete(path)
		route := &routers.Route{Spec: doc, Path: path, PathItem: item, Method: call.method, Operation: item.GetOperation(call.method)}
		hold := func(status string, headers ...string) {
			got := r.do(call.method, r.url(path), someAction, headers...)
			picture := got.Header.Get("Content-Type") == "image/png"
			err := openapi3filter.ValidateResponse(t.Context(), &openapi3filter.ResponseValidationInput{
				RequestValidationInput: &openapi3filter.RequestValidationInput{Request: httptest.NewRequest(call.method, path, nil), Route: route},
				Status:                 got.StatusCode, Header: got.Header, Body: io.NopCloser(strings.NewReader(got.text)),
				Options: &openapi3filter.Options{IncludeResponseStatus: true, ExcludeResponseBody: picture},
			})
			if err != nil || !strings.HasPrefix(got.Status, status) {
				t.Errorf("%s answered %s %s, want %s: %v", path, got.Status, got.text, status, err)
			}
		}
		desk.err = nil
		hold("200", bearer...)
		hold("401")
		hold("401", "Authorization", bearer[1]+"X")
		for status, failure := range failures {
			if route.Operation.Responses.Value(status) != nil {
				desk.err = failure
				hold(status, bearer...)
			}
		}
	}
	for path := range doc.Paths.Map() {
		if strings.HasPrefix(path, staffAPI) {
			t.Errorf("%s is in the file, but not served", path)
		}
	}
	if documented := doc.Components.Schemas["Action"].Value.Properties["action"].Value.Enum; len(documented) != len(staff.Actions()) {
		t.Errorf("the file has the actions %v", documented)
	}
}

func TestTheDashboardSharesNoWindowWithOtherPages(t *testing.T) {
	r, _ := newStaffRig(t, &fullDesk{})
	for path, want := range map[string]string{"/nothing": "same-origin", "/dashboard": "same-origin-allow-popups", "/dashboard/queue": "same-origin-allow-popups"} {
		if got := r.get(r.url(path)).Header.Get("Cross-Origin-Opener-Policy"); got != want {
			t.Errorf("%s has the opener policy %q, want %q", path, got, want)
		}
	}
}

func TestTheStaffDoor(t *testing.T) {
	r, bearer := newStaffRig(t, &fullDesk{})
	expect := func(want int, method, path, body string, headers ...string) {
		t.Helper()
		if got := r.do(method, r.url(path), body, headers...); got.StatusCode != want {
			t.Errorf("%s %s %.50s: %d %s, want %d", method, path, body, got.StatusCode, got.text, want)
		}
	}
	const actions = staffAPI + "actions"
	expect(405, "GET", actions, someAction, bearer...)
	expect(404, "GET", staffAPI+"nothing", "", bearer...)
	expect(400, "POST", actions, `{"action":"ban","player":"Bob","duraton":"1h"}`, bearer...)
	expect(400, "POST", actions, someAction+someAction, bearer...)
	expect(413, "POST", actions, strings.Repeat(" ", maxStaffBytes+1), bearer...)
	expect(401, "POST", "/api/v1/verify/check", "{}", bearer...)
	expect(418, "POST", "/dashboard/act", "", "Origin", r.url(""))
	expect(403, "POST", "/dashboard/act", "", "Origin", "http://example.org")
	for range 30 {
		expect(200, "POST", actions, someAction, bearer...)
	}
	expect(429, "POST", actions, someAction, bearer...)

	r.reload(func(c *config.Config) { c.Web.RequestsPerMinute = 1 })
	expect(401, "GET", staffAPI+"me", "", "Authorization", "Bearer guess")
	expect(429, "GET", staffAPI+"me", "", "Authorization", "Bearer guess")
	expect(429, "GET", "/dashboard", "")
	expect(200, "GET", staffAPI+"me", "", bearer...)

	r.reload(func(c *config.Config) { c.Web.Dashboard, c.Web.RequestsPerMinute = config.Default().Web.Dashboard, 0 })
	for path, unknown := range map[string]string{"/dashboard/": "/nothing/", staffAPI + "me": "/api/nothing"} {
		if got, want := r.get(r.url(path), bearer...), r.get(r.url(unknown), bearer...); got.Status != want.Status || got.text != want.text {
			t.Errorf("by default, %s is not like an unknown path: %s", path, got.Status)
		}
	}
}
