package store

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"testing"
	"time"

	"github.com/google/uuid"
)

func askForStrangers(s Store) {
	for i := range 2 * minLookUps {
		_, _ = s.Account(fmt.Sprint("stranger", i))
	}
}

func TestTheSieveHidesNothingThatIsAdded(t *testing.T) {
	s, err := OpenBolt(filled(t, 10))
	must(t, err)
	defer s.Close()
	bolt, _ := s.(*boltStore)
	learn := func() {
		t.Helper()
		if askForStrangers(s); !bolt.surelyLacks("nobody") {
			t.Fatal("the keys were not learnt")
		}
	}
	change := func(name string, f func(*Account)) {
		must(t, s.UpdateAccount(name, func(a *Account) error { f(a); return nil }))
	}

	learn()
	change(playerName(3), func(a *Account) { a.PasswordHash = "another" })
	if !bolt.surelyLacks("nobody") {
		t.Error("a change that added no key cost the sieve")
	}
	id, owner := uuid.New(), uuid.New()
	for _, step := range []struct {
		add  func()
		find func() (Account, error)
	}{
		{func() { change("New", func(a *Account) { a.Name, a.UUID = "New", id }) }, func() (Account, error) { return s.Account("NEW") }},
		{func() {}, func() (Account, error) { return s.AccountByUUID(id) }},
		{func() { change("New", func(a *Account) { a.Owner = owner }) }, func() (Account, error) { return s.AccountByOwner(owner) }},
	} {
		for _, first := range []func(){step.add, learn} {
			first()
			if a, err := step.find(); err != nil || a.Name != "New" {
				t.Errorf("got %+v, %v", a, err)
			}
		}
	}
	for _, first := range []func(){func() { must(t, s.PutPass("captcha", "key", time.Now())) }, learn} {
		first()
		if granted, err := s.Pass("captcha", "key"); err != nil || granted.IsZero() {
			t.Errorf("got %v, %v", granted, err)
		}
	}
}

func TestTheSieveHidesNoDamage(t *testing.T) {
	path := filled(t, 10)
	must(t, os.WriteFile(path, bytes.ReplaceAll(read(t, path), []byte(playerName(3)), []byte("player00_")), 0o600))
	s, err := OpenBolt(path)
	if err == nil {
		defer s.Close()
		askForStrangers(s)
		_, err = s.Account(playerName(3))
	}
	if !errors.Is(err, ErrDamaged) {
		t.Errorf("got %v", err)
	}
}
