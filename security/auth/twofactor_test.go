package auth

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/pquerna/otp/hotp"

	"bastion/security/store"
	"bastion/security/store/storetest"
	"bastion/security/totp"
)

const (
	appKey   = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ"
	otherKey = "MFRGGZDFMZTWQ2LKMFRGGZDFMZTWQ2LK"
	badCode  = "000000"
)

// next waits for an app's next code.
func (r *rig) next(key string) string {
	r.step(30 * time.Second)
	code, err := hotp.GenerateCode(key, uint64(totp.StepAt(r.clock)))
	r.want(err, nil)
	return code
}

func (r *rig) enrol(id Identity, key string) []string {
	r.t.Helper()
	recovery, err := r.Enrol(id, key, r.next(key), ip(home))
	r.want(err, nil)
	return recovery
}

// halfway returns a connection of Alex's that has given the password.
func (r *rig) halfway(addr string) Identity {
	r.t.Helper()
	id := r.connect("Alex")
	r.want(r.Login(r.t.Context(), id, secret, ip(addr)), nil)
	return id
}

func (r *rig) tryCode(code, addr string) error {
	_, err := r.CheckCode(r.connect("Alex"), code, ip(addr))
	return err
}

func (r *rig) wantCodesLocked(addr string) {
	r.t.Helper()
	err := r.tryCode(r.next(appKey), addr)
	if _, locked := errors.AsType[*CodesLockedError](err); !locked {
		r.t.Fatalf("from %s: got %v, want a lockout", addr, err)
	}
}

func TestEnrolmentNeedsTheFirstCodeAndEndsOtherLogins(t *testing.T) {
	r, id := registered(t, home)
	other := r.halfway(away)
	_, err := r.Enrol(id, appKey, badCode, ip(home))
	r.want(err, ErrWrongCode)
	if r.connect("Alex").TwoFactor {
		t.Fatal("an unconfirmed key was stored")
	}
	recovery := r.enrol(id, appKey)
	state, _ := r.Revocation("Alex")
	if state.Ends(id).String() != "" || !strings.Contains(state.Ends(other).String(), "Two-factor") || !id.PassedCode() || other.PassedCode() {
		t.Errorf("got %q and %q", state.Ends(id).String(), state.Ends(other).String())
	}
	if strings.Contains(strings.ToLower(fmt.Sprint(r.stored())), strings.ReplaceAll(recovery[0], "-", "")) || !id.Slipped(recovery[0]) {
		t.Error("a recovery code is not kept as a hash")
	}
	for _, stranger := range []Identity{other, r.halfway(away)} {
		_, err = r.Enrol(stranger, otherKey, r.next(otherKey), ip(away))
		r.want(err, ErrRevoked)
	}
	r.enrol(id, otherKey)
	r.want(r.tryCode(r.next(appKey), home), ErrWrongCode)
	r.want(r.tryCode(recovery[0], home), ErrWrongCode)
}

func TestACodeWorksOnce(t *testing.T) {
	r, id := registered(t, home)
	recovery := r.enrol(id, appKey)
	earlier, code := r.next(appKey), r.next(appKey)
	for _, typed := range []string{code, recovery[3]} {
		var passed atomic.Int32
		var racers sync.WaitGroup
		for range 4 {
			racers.Go(func() {
				if r.tryCode(typed, home) == nil {
					passed.Add(1)
				}
			})
		}
		if racers.Wait(); passed.Load() != 1 {
			t.Errorf("%d connections passed", passed.Load())
		}
	}
	r.restart()
	r.want(r.tryCode(code, home), ErrCodeUsed)
	r.want(r.tryCode(earlier, home), ErrCodeUsed)

	r.step(-365 * 24 * time.Hour) // The clock was wrong.
	r.want(r.tryCode(r.next(appKey), home), nil)
}

func TestThePasswordAloneLeavesNoTrace(t *testing.T) {
	r, id := registered(t, home)
	r.enrol(id, appKey)
	if r.halfway(away); r.connect("Alex").Familiar(ip(away)) {
		t.Error("the address became a known one without a code")
	}
	id = r.halfway(away)
	_, err := r.CheckCode(id, r.next(appKey), ip(away))
	r.want(errors.Join(err, r.Left(id, ip(away))), nil)
	back := r.connect("Alex")
	if resumed, err := r.Resume(back, ip(away), false); resumed || err != nil || !back.Familiar(ip(away)) {
		t.Errorf("automatic login: %v, %v", resumed, err)
	}

	id = r.halfway(away)
	r.want(r.Reset(t.Context(), "Alex", secret), nil)
	_, err = r.CheckCode(id, r.next(appKey), ip(away))
	r.want(err, ErrRevoked)
	r.want(r.tryCode(r.next(appKey), home), nil) // The key has outlived the reset.
}

func TestWrongCodesCannotShutTheOwnerOut(t *testing.T) {
	r, id := registered(t, home)
	recovery := r.enrol(id, appKey)
	for i := range strangerFactor {
		for range codeAttempts {
			r.want(r.tryCode(badCode, stranger(i)), ErrWrongCode)
		}
		r.halfway(stranger(i)) // The password does not clear the count.
		r.wantCodesLocked(stranger(i))
	}
	r.restart()
	r.wantCodesLocked(away)
	result, err := r.CheckCode(r.connect("Alex"), r.next(appKey), ip(home))
	if r.want(err, nil); result.WrongElsewhere != strangerFactor*codeAttempts {
		t.Errorf("got %+v", result)
	}
	result, err = r.CheckCode(r.connect("Alex"), recovery[0], ip(away))
	if r.want(err, nil); !result.Recovered || result.RecoveryLeft != len(recovery)-1 {
		t.Errorf("got %+v", result)
	}
	r.step(codeLockout)
	r.want(r.tryCode(r.next(appKey), stranger(0)), nil)
}

func TestWaysToEndCodes(t *testing.T) {
	r, id := registered(t, home)
	old := r.enrol(id, appKey)
	fresh, err := r.RenewRecovery(id, r.next(appKey), ip(home))
	r.want(err, nil)
	r.want(r.SwitchOffCodes(id, old[0], ip(home)), ErrWrongCode)
	r.want(r.SwitchOffCodes(id, fresh[0], ip(home)), nil)
	r.want(r.ResetCodes("Alex"), ErrNoTwoFactor)

	r.enrol(id, appKey)
	r.want(r.ResetCodes("alex"), nil)
	if state, _ := r.Revocation("Alex"); !strings.Contains(state.Ends(id).String(), "switched off") {
		t.Errorf("got %q", state.Ends(id).String())
	}
	if r.want(r.Login(t.Context(), id, secret, ip(home)), nil); id.PassedCode() {
		t.Error("a key that was reset still counts as passed")
	}

	r.enrol(id, appKey)
	if r.want(r.Unregister("Alex"), nil); r.connect("Alex").TwoFactor {
		t.Error("the next owner of the name would be asked for a code")
	}
}

func TestAPaidAccountHasCodesToo(t *testing.T) {
	r, owner := newRig(t), uuid.New()
	id, err := r.Vouch("Alex", owner, ip(home))
	r.want(err, nil)
	r.enrol(id, appKey)
	id, err = r.Vouch("Alex", owner, ip(away))
	if r.want(err, nil); !id.TwoFactor || id.PassedCode() {
		t.Fatalf("got %+v", id)
	}
	_, err = r.CheckCode(id, r.next(appKey), ip(away))
	r.want(err, nil)
}

func TestCodesOnAReadOnlyStore(t *testing.T) {
	r := newRig(t)
	at := store.Location{Path: filepath.Join(t.TempDir(), "bastion.db")}
	r.store = storetest.Open(t, func() (store.Store, error) { return store.Open(at) })
	r.serve(r.store)
	r.want(r.Reset(t.Context(), "Alex", secret), nil)
	recovery, used := r.enrol(r.halfway(home), appKey), r.next(appKey)
	r.want(r.tryCode(used, home), nil)
	at.ReadOnly = true
	r.restart()

	r.want(r.tryCode(used, home), ErrCodeUsed)
	code := r.next(appKey)
	r.want(r.tryCode(code, home), nil)
	r.want(r.tryCode(code, home), ErrCodeUsed)
	r.want(r.tryCode(recovery[0], home), store.ErrReadOnly)
	for range codeAttempts {
		r.want(r.tryCode(badCode, away), ErrWrongCode)
	}
	r.wantCodesLocked(away)
}
