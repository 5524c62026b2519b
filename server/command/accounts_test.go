package command

import (
	"errors"
	"testing"

	"bastion/security/auth"
)

func (u *user) login(password string) error {
	return u.r.Auth.Login(u.r.t.Context(), u.id, password, u.Address())
}

func TestChangePassword(t *testing.T) {
	r := newRig(t)
	ann := r.registered("Ann")
	ann.expect("changepassword guess new-secret", "Wrong password")
	holds(t, r.log.String(), `msg="wrong password" name=Ann`)
	ann.expect("changepassword secret-of-Ann x", "at least")
	ann.expect("changepassword secret-of-Ann", "Expected /changepassword <old> <new>")
	ann.expect(`changepassword secret-of-Ann pä$$"wörd😀`, "has been changed")
	r.must(ann.login(`pä$$"wörd😀`))
	for range r.config.Auth.MaxFailedAttempts {
		ann.run("changepassword guess new-secret")
	}
	ann.expect(`changepassword pä$$"wörd😀 new-secret`, "locked until")
}

func TestAStoreFaultIsReportedAndChangesNothing(t *testing.T) {
	r := newRig(t)
	ann, bob := r.operator("Ann"), r.registered("Bob")
	r.must(r.store.Close())
	equal(t, "answer", bob.run("changepassword secret-of-Bob new-secret"), "Your account could not be updated; tell the server's staff")
	for _, line := range []string{"op Bob", "whitelist on", "whitelist add Bob", "perm group a create", "unregister Bob", "reset Bob new-secret"} {
		ann.expect(line, "not open")
	}
	lacks(t, r.log.String(), "admin action")
	equal(t, "gate", bob.gated, "")
	bob.expect("logout", "could not be updated")
	equal(t, "gate", bob.gated, "You have logged out.")
}

func TestLogoutEndsAutomaticLogin(t *testing.T) {
	r := newRig(t)
	ann, bob := r.operator("Ann"), r.registered("Bob")
	r.d.Run(ann.p, "logout")
	r.d.Run(ann.p, "stop")
	r.settle()
	equal(t, "a command after logout ran", r.stopped, false)
	for u, want := range map[*user]bool{ann: false, bob: true} {
		r.must(r.Auth.Left(u.id, u.Address()))
		resumed, err := r.Auth.Resume(u.id, u.Address(), false)
		r.must(err)
		equal(t, u.p.Name+" resumed", resumed, want)
	}
}

func TestResetPassword(t *testing.T) {
	r := newRig(t)
	ann, bob := r.operator("Ann"), r.registered("Bob")
	ann.expect("reset bob x", "at least")
	equal(t, "gate", bob.gated, "")
	ann.expect("reset bob new-secret", "Reset the password of Bob")
	equal(t, "gate", bob.gated, "An admin has reset your password.")
	equal(t, "old password refused", errors.Is(bob.login(passwordOf("Bob")), auth.ErrWrongPassword), true)
	r.must(bob.login("new-secret"))
	ann.expect("resetpassword Cat new-secret", "Cat, who had none")
	r.must(r.join("Cat").login("new-secret"))
	holds(t, r.log.String(), `by=Ann command="/reset bob ***"`)
}

func TestUnregisterLeavesNoRightsOnAFreeName(t *testing.T) {
	r := newRig(t)
	ann, bob := r.operator("Ann"), r.operator("Bob")
	r.console("perm group mods create", "perm group mods set bastion.moderator.kick", "perm user Bob parent add mods",
		"perm user Bob set bastion.command.stop", "whitelist add bob", "op Cat")
	answer := ann.run("unregister BOB")
	holds(t, answer, "Removed the operator status, groups and permissions")
	holds(t, answer, "still on the whitelist")
	equal(t, "gate", bob.gated, "An admin has unregistered your account.")
	r.registered("Bob")
	equal(t, "the new Bob is staff", r.Permissions.IsStaff("Bob"), false)

	ann.expect("unregister Cat", "not registered")
	equal(t, "Cat is an operator", r.Permissions.IsOp("Cat"), true)
}

func TestWithoutPasswords(t *testing.T) {
	r := newRig(t)
	r.config.Auth.Enabled = false
	ann, bob := r.operator("Ann"), r.join("Bob")
	for _, line := range []string{"login x", "register x x", "logout", "changepassword a b"} {
		bob.expect(line, "asks for no passwords")
	}
	ann.expect("op Bob", "auth.enabled is false")
	ann.expect("reset Bob new-secret", "Set the password")
	equal(t, "gate", bob.gated, "")
}

func TestPasswordsGoNowhere(t *testing.T) {
	const password = "hunter22"
	r := newRig(t)
	ann, bob, witness := r.operator("Ann"), r.registered("Bob"), r.operator("Witness")
	r.registered("Annabelle")
	for _, line := range []string{
		"login hunter22", "/login  hunter22 more", "register hunter22 hunter22", "LOGIN hunter22", "lgoin hunter22", "l hunter22",
		"hunter22", "loginhunter22", "login\thunter22", "//login hunter22", "login hunter22§",
		"changepassword hunter22", "changepassword hunter22 hunter22", "changepassword a hunter22 hunter22",
		"cracked hunter22", "cracked hunter22 hunter22", "cracked hunter22 x", "cracked a hunter22 hunter22",
		"reset hunter22", "reset hunter22 Annabelle", "reset hunter22 x", "reset !! hunter22", "reset Cat hunter22 hunter22", "resetpassword Cat hunter22",
	} {
		lacks(t, ann.run(line)+bob.run(line)+r.console(line)+witness.take(), password)
		equal(t, line+" stays out of the history", r.d.Secret(line), true)
	}
	lacks(t, r.log.String(), password)
	equal(t, "an ordinary line is secret", r.d.Secret("/op Ann"), false)
}

func TestOperators(t *testing.T) {
	r := newRig(t)
	ann, _ := r.operator("Ann"), r.registered("Bob")
	equal(t, "with a password", ann.run("op bob"), "Made Bob a server operator")
	ann.expect("op Cat", "Warning: Cat has no password")
	ann.expect("op @a", "already is an operator")
	ann.expect("deop Dan", "is not an operator")
	ann.expect("op Ünïcode", "Expected a player's name")
	ann.expect("deop @a", "Made Ann no longer a server operator\nMade Bob no longer")
	equal(t, "operators", list(r.Permissions.Operators()).String(), "Cat")
}

func TestWhitelist(t *testing.T) {
	r := newRig(t)
	ann := r.operator("Ann")
	for _, step := range [][2]string{
		{"list", "no whitelisted players"}, {"off", "already turned off"}, {"on", "now turned on"}, {"on", "already turned on"},
		{"add Bob", "Added Bob"}, {"add BOB", "already whitelisted"}, {"add @a", "Added Ann"}, {"list", "2 whitelisted player(s): Ann, Bob"},
		{"remove bob", "Removed bob"}, {"remove Bob", "not whitelisted"},
	} {
		ann.expect("whitelist "+step[0], step[1])
	}
	equal(t, "Bob may join", r.Whitelist.Allows("Bob"), false)
	ann.expect("whitelist off", "now turned off")
	equal(t, "Bob may join", r.Whitelist.Allows("Bob"), true)
}
