package command

import (
	"encoding/json"
	"errors"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"bastion/anticheat/evidence"
	"bastion/internal/sharedtest"
	"bastion/security/moderation"
	"bastion/server/history"
	"bastion/server/staff"
)

func (r *rig) openDashboard() {
	r.config.Web.Dashboard = true
	r.Staff = staff.New(staff.Deps{
		Config: r.Config, Store: r.store, Permissions: r.Permissions, Moderation: r.Moderation, History: &history.History{}, Log: r.Log, Now: r.Now,
	})
	r.Staff.Desk = r.d.Desk()
	r.Staff.Listening("127.0.0.1:8080")
	r.d.env.Staff = r.Staff
}

// onWeb grants nodes to a name, which need not be online, and returns its account.
func (r *rig) onWeb(name string, nodes ...string) staff.Account {
	r.t.Helper()
	for _, node := range append(nodes, staff.Permission) {
		r.console("perm user " + name + " set " + node)
	}
	token, err := r.Staff.MakeToken(name, "test")
	r.must(err)
	account, err := r.Staff.Bearer(token)
	r.must(err)
	return account
}

// request runs a web request beside the tick, and returns its answer as JSON.
func (r *rig) request(ask func() (any, error)) (string, error) {
	var answer any
	var err error
	done := false
	go func() {
		answer, err = ask()
		r.Post(func() { done = true })
	}()
	r.until(func() bool { return done })
	encoded, fault := json.Marshal(answer)
	r.must(fault)
	return string(encoded), err
}

func (r *rig) act(a staff.Account, action staff.Action) (string, error) {
	return r.request(func() (any, error) { return r.Staff.Do(r.t.Context(), a, action) })
}

func (r *rig) shown(ask func() (any, error)) string {
	r.t.Helper()
	answer, err := r.request(ask)
	r.must(err)
	return answer
}

func TestLogoutEndsDashboardSessions(t *testing.T) {
	r := newRig(t)
	r.openDashboard()
	users, visits := map[string]*user{}, map[string]*http.Request{}
	for _, name := range []string{"Ann", "Bob"} {
		users[name] = r.operator(name)
		link, err := r.Staff.Link(name)
		r.must(err)
		answer := httptest.NewRecorder()
		visits[name] = httptest.NewRequest(http.MethodPost, "/dashboard/sign-in", nil)
		r.must(r.Staff.SignIn(answer, visits[name], link))
		visits[name].Header.Set("Cookie", answer.Header().Get("Set-Cookie"))
	}
	unused, err := r.Staff.Link("Ann")
	r.must(err)
	users["Ann"].run("logout")
	equal(t, "Ann has a session", r.Staff.HasSession(visits["Ann"]), false)
	equal(t, "Bob has a session", r.Staff.HasSession(visits["Bob"]), true)
	equal(t, "Ann's link is refused", errors.Is(r.Staff.SignIn(httptest.NewRecorder(), visits["Ann"], unused), staff.ErrSignedOut), true)
}

func TestAnActionLeavesTheTracesOfItsCommand(t *testing.T) {
	traces := func(ban func(*rig, staff.Account)) string {
		r := newRig(t)
		r.openDashboard()
		mod, bob, spy := r.onWeb("Mod", "bastion.moderator"), r.join("Bob"), r.staff("Spy", "bastion.moderator", "bastion.staff")
		spy.run("spy on")
		before := len(r.log.String())
		spy.take()
		ban(r, mod)
		var lines []string
		for line := range strings.Lines(r.log.String()[before:]) {
			_, withoutTime, _ := strings.Cut(line, " ")
			lines = append(lines, withoutTime)
		}
		return strings.Join(lines, "") + bob.kicked + spy.take() + spy.run("history Bob")
	}
	inGame := traces(func(r *rig, _ staff.Account) { r.join("Mod").run("ban Bob 1d <b>@a</b>") })
	onWeb := traces(func(r *rig, mod staff.Account) {
		answer, err := r.act(mod, staff.Action{Name: "ban", Player: "Bob", Duration: "1d", Reason: " <b>@a</b>"})
		r.must(err)
		holds(t, answer, "Banned Bob until 2030-01-02")
	})
	holds(t, onWeb, `msg="admin action" by=Mod command="/ban Bob 1d <b>@a</b>"`)
	holds(t, onWeb, "[spy] Mod: /ban Bob")
	equal(t, "traces", onWeb, inGame)
}

func TestActionsStayWithinTheirAccountAndTheirParts(t *testing.T) {
	r := newRig(t)
	r.openDashboard()
	mod, helper := r.onWeb("Mod", "bastion.moderator", "bastion.command.selector"), r.onWeb("Helper", "bastion.moderator.tempmute")
	bob, boss, ghost := r.join("Bob"), r.operator("Boss"), r.staff("Ghost", "bastion.staff.vanish")
	ghost.run("vanish on")
	r.console("mute Loud", "perm user Admin set bastion.admin")
	before := len(r.log.String())
	for _, c := range []struct {
		by     staff.Account
		action staff.Action
		want   error
	}{
		{helper, staff.Action{Name: "ban", Player: "Bob"}, staff.ErrForbidden},
		{staff.Account{Name: "Boss"}, staff.Action{Name: "ban", Player: "Bob"}, staff.ErrForbidden},
		{helper, staff.Action{Name: "tempmute", Player: "Loud", Duration: "1s"}, staff.ErrForbidden},
		{mod, staff.Action{Name: "ban", Player: "Boss"}, staff.ErrForbidden},
		{mod, staff.Action{Name: "kick", Player: "Boss"}, staff.ErrForbidden},
		{mod, staff.Action{Name: "mute", Player: "Admin"}, staff.ErrForbidden},
		{mod, staff.Action{Name: "unmute", Player: "mod"}, staff.ErrForbidden},
		{mod, staff.Action{Name: "kick", Player: "Ghost"}, staff.ErrRefused},
		{mod, staff.Action{Name: "unban", Player: "Bob"}, staff.ErrRefused},
		{mod, staff.Action{Name: "ipban", Player: "Bob"}, staff.ErrInvalid},
		{mod, staff.Action{Name: "kick", Player: "@a"}, staff.ErrInvalid},
		{mod, staff.Action{Name: "ban", Player: "Bob 1s"}, staff.ErrInvalid},
		{mod, staff.Action{Name: "ban", Reason: "Bob"}, staff.ErrInvalid},
		{mod, staff.Action{Name: "ban", Player: "Bob", Reason: "1s rude"}, staff.ErrInvalid},
		{mod, staff.Action{Name: "ban", Player: "Bob", Reason: "1s"}, staff.ErrInvalid},
		{mod, staff.Action{Name: "ban", Player: "Bob", Duration: "forever"}, staff.ErrInvalid},
		{mod, staff.Action{Name: "ban", Player: "Bob", Reason: "rude\nop Mod"}, staff.ErrInvalid},
		{mod, staff.Action{Name: "kick", Player: "Bob", Duration: "1s"}, staff.ErrInvalid},
		{mod, staff.Action{Name: staff.CloseReport, Report: "1h"}, staff.ErrInvalid},
		{mod, staff.Action{Name: staff.CloseReport, Report: "0123456789"}, staff.ErrRefused},
	} {
		if _, err := r.act(c.by, c.action); !errors.Is(err, c.want) {
			t.Errorf("%s: %+v: %v, want %v", c.by.Name, c.action, err, c.want)
		}
	}
	holds(t, r.log.String()[before:], `by=Helper command=ban cause="lacks bastion.moderator.ban"`)
	lacks(t, r.log.String()[before:], "admin action")
	equal(t, "kicks", bob.kicked+boss.kicked+ghost.kicked, "")
	for _, name := range staff.Actions() {
		if command := r.d.tree.CommandOf(name); name != staff.CloseReport && command.Permission != "bastion.moderator."+name {
			t.Errorf("Account.May asks for the wrong node for %s", name)
		}
	}
}

func TestViewsShowWhatTheCommandsWould(t *testing.T) {
	r, _, _ := withTrollOnRecord(t)
	r.openDashboard()
	r.recorded(r.Moderation.SetVanished("Ghost", true, moderation.Act{By: "Mod"}))
	r.anHourLater()
	r.joinFrom("Ghost", "203.0.113.77")
	r.joinFrom("New", "203.0.113.5")
	r.join("Away").leave()
	r.console("unverify New", "unverify Away")
	everything := func(a staff.Account) (all string) {
		ctx, s := t.Context(), r.Staff
		for _, ask := range []func() (any, error){
			func() (any, error) { return s.Overview(ctx, a) },
			func() (any, error) { return s.Online(ctx, a) },
			func() (any, error) { return s.Queue(ctx, a) },
			func() (any, error) { return s.Reports(ctx, a) },
			func() (any, error) { return s.Search(ctx, a, "*") },
			func() (any, error) { return s.Player(ctx, a, "troll") },
			func() (any, error) { return s.Player(ctx, a, "ghost") },
		} {
			answer, err := r.request(ask)
			if !errors.Is(err, staff.ErrForbidden) {
				r.must(err)
			}
			all += answer + "\n"
		}
		return all
	}
	records := []string{"198.51.100.7", "203.0.113.5", "EXAMPLE-NET", "griefing", "my house", "Troll2", `"Away","status":"unverified"`, `"waiting":1`, `"open_reports":1`}
	secrets := []string{"203.0.113.77", `"vanished":true`, "vanish-on", `"online":4`, `"mean_ms":0.25`, `"violations":[]`}
	helper, mod, admin := everything(r.onWeb("Helper")), everything(r.onWeb("Plain", "bastion.moderator")), everything(r.onWeb("Admin", "bastion"))
	for _, record := range records {
		lacks(t, helper, record)
		holds(t, mod, record)
	}
	for _, secret := range secrets {
		lacks(t, helper+mod, secret)
		holds(t, admin, secret)
	}
	holds(t, mod, `{"name":"Ghost","online":false,"vanished":false,"standing"`)
	holds(t, helper, `{"name":"Ann","online":true}`)
}

func TestAReportNamesPlayersAndIsClosedOnce(t *testing.T) {
	r := newRig(t)
	r.openDashboard()
	mod := r.onWeb("Mod", staff.SeeReports)
	r.join("Troll")
	r.join("Ann").run("report I, Ann, saw <troll> and Nobody")
	reports := func() (any, error) { return r.Staff.Reports(t.Context(), mod) }
	listed := r.shown(reports)
	holds(t, listed, `"named":["Troll"]`)
	id := captures(`"id":"(\w+)"`, listed)[0]
	holds(t, r.console("reports"), "["+id+"]")
	_, err := r.act(mod, staff.Action{Name: staff.CloseReport, Report: id})
	r.must(err)
	holds(t, r.shown(reports), `"closed_by":"Mod"`)
	holds(t, r.console("reports"), "[closed by Mod]")
	holds(t, r.console("reports close "+id), "Mod has already closed")
}

func TestEvidenceIsDrawnOnlyForItsPlayer(t *testing.T) {
	r := newRig(t)
	r.openDashboard()
	root := sharedtest.Root(t)
	t.Chdir(r.dir)
	samples, err := filepath.Glob(filepath.Join(root, "anticheat/evidence/testdata/cheats/*"+evidence.Extension))
	r.must(err)
	content, err := os.ReadFile(samples[0])
	r.must(err)
	const id = "20300101-000000.000_Ann_B_moving.runfly"
	r.must(os.MkdirAll(r.config.DataPath("evidence"), 0o750))
	r.must(os.WriteFile(filepath.Join(r.config.DataPath("evidence"), id+evidence.Extension), content, 0o600))
	r.join("Ann_B")
	admin, mod := r.onWeb("Admin", staff.SeeViolations), r.onWeb("Mod", "bastion.moderator")
	holds(t, r.shown(func() (any, error) { return r.Staff.Player(t.Context(), admin, "ann_b") }), `"id":"`+id)
	draw := func(a staff.Account, name, id string) (string, error) {
		return r.request(func() (any, error) { return r.Staff.Picture(t.Context(), a, name, id) })
	}
	picture, err := draw(admin, "Ann_B", id)
	r.must(err)
	holds(t, picture, `"iVBORw0KGgo`) // A PNG's signature in base 64.
	_, err = draw(admin, "Ann", id)
	equal(t, "under another name", staff.HTTPStatus(err), http.StatusNotFound)
	_, err = draw(admin, "Ann_B", "../evidence/"+id)
	equal(t, "as a path", staff.HTTPStatus(err), http.StatusNotFound)
	_, err = draw(mod, "Ann_B", id)
	equal(t, "without the node", staff.HTTPStatus(err), http.StatusForbidden)
}

func TestLinksAndTokensReachOnlyTheirOwner(t *testing.T) {
	r := newRig(t)
	r.openDashboard()
	var revealed string
	r.d.env.Reveal = func(file, secret string) (string, error) { revealed = secret; return file, nil }
	ann, spy := r.operator("Ann"), r.operator("Spy")
	spy.run("spy on")
	secretOf := func(line string) string {
		ann.heard = nil
		r.d.Run(ann.p, line)
		r.settle()
		for _, part := range ann.heard[0].Children {
			if part.Copy != "" {
				_, secret, _ := strings.Cut(strings.Replace(part.Copy, "_", "#", 1), "#")
				lacks(t, ann.take()+spy.take()+r.log.String(), secret)
				return part.Copy
			}
		}
		t.Fatalf("/%s: %s", line, ann.take())
		return ""
	}
	signIn := func(link string) error {
		return r.Staff.SignIn(httptest.NewRecorder(), httptest.NewRequest(http.MethodPost, "/", nil), link)
	}
	r.must(signIn(secretOf("dashboard")))
	ann.expect("dashboard Spy", "Only the console")
	ann.expect("execute as Spy run apitoken create x Spy", "Only the console")
	holds(t, r.console("dashboard Bob"), "Bob lacks bastion.moderator.dashboard")
	holds(t, r.console("dashboard Spy"), "is in dashboard-link.txt")
	lacks(t, r.log.String(), revealed[strings.IndexByte(revealed, '#')+1:])
	r.must(signIn(revealed))
	r.d.RunRemote("dashboard Ann", func(output string) { revealed = output })
	holds(t, revealed, "not given over RCON")

	token := secretOf("apitoken create bot")
	ann.expect("apitoken create BOT", "already has a token")
	ann.expect("apitoken list", "bot of Ann, made 2030-01-01")
	spy.expect("apitoken list", "no API tokens")
	spy.expect("apitoken revoke bot", "no token called bot")
	r.elapsed.Add(int64(time.Hour))
	_, err := r.Staff.Bearer(token)
	r.must(err)
	ann.expect("apitoken revoke bot", "Revoked")
	_, err = r.Staff.Bearer(token)
	equal(t, "a revoked token", staff.HTTPStatus(err), http.StatusUnauthorized)
}
