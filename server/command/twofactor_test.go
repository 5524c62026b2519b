package command

import (
	"testing"

	"github.com/pquerna/otp/hotp"

	"bastion/security/totp"
)

// enrolled gives a player a key, and returns their recovery codes.
func (r *rig) enrolled(u *user) []string {
	key := totp.NewKey()
	code, err := hotp.GenerateCode(key, uint64(totp.StepAt(r.Now())))
	r.must(err)
	recovery, err := r.Auth.Enrol(u.id, key, code, u.address)
	r.must(err)
	return recovery
}

func TestSwitchingCodesOffTakesOneAndShowsItToNobody(t *testing.T) {
	r := newRig(t)
	ann, spy := r.registered("Ann"), r.operator("Spy")
	spy.run("spy on")
	recovery := r.enrolled(ann)
	ann.expect("2fa", "codes are on")
	ann.expect("2fa off", "Expected")
	ann.expect("2fa off aaaa-aaaa-aaaa-aaaa", "Wrong code")
	ann.expect("2fa "+recovery[0], "Expected")
	r.console("perm user Ann set bastion.twofactor.required")
	ann.expect("2fa off "+recovery[0], "needs two-factor codes")
	r.console("perm user Ann unset bastion.twofactor.required")
	ann.expect("2fa off "+recovery[0], "codes are off")
	ann.expect("2fa", "codes are off")
	seen := spy.take()
	holds(t, seen, "/2fa ***")
	lacks(t, seen+r.log.String(), recovery[0])
}

func TestOnlyASuperiorResetsCodes(t *testing.T) {
	r := newRig(t)
	owner, mod, ann := r.operator("Owner"), r.registered("Mod"), r.registered("Ann")
	for _, u := range []*user{owner, mod, ann} {
		r.enrolled(u)
	}
	r.console("perm user Mod set bastion.command.reset2fa", "perm user Ann set bastion.twofactor.required")
	mod.expect("reset2fa Owner", "which you do not hold")
	mod.expect("reset2fa mod", "your own codes")
	mod.expect("reset2fa Ann", "Switched off the two-factor codes of Ann")
	holds(t, ann.gated, "reset your two-factor codes")
	holds(t, r.console("reset2fa Owner"), "Switched off")
}

func TestOnlyAGrantByNameRequiresCodes(t *testing.T) {
	r := newRig(t)
	owner := r.operator("Owner")
	r.staff("Wild", "*", "bastion.twofactor.*")
	mod := r.staff("Mod", "bastion.command.perm")
	equal(t, "required of an operator or a wildcard", r.Permissions.RequiresTwoFactor("Owner") || r.Permissions.RequiresTwoFactor("Wild"), false)
	owner.expect("perm user Mod set bastion.twofactor.required", "Set ")
	equal(t, "required by name", r.Permissions.RequiresTwoFactor("Mod"), true)
	mod.expect("perm user Mod unset bastion.twofactor.required", "which you do not hold")
	mod.expect("perm user Mod set bastion.twofactor.required false", "which you do not hold")
}
