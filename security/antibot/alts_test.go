package antibot

import (
	"fmt"
	"net/netip"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"bastion/security/store"
)

func openLinks(t *testing.T) store.Store {
	s, err := store.OpenBolt(filepath.Join(t.TempDir(), "bastion.db"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = s.Close() })
	return s
}

func note(t *testing.T, a *Alts, name, from string, limit int) string {
	t.Helper()
	alert, err := a.Note(name, netip.MustParseAddr(from), limit, []netip.Prefix{netip.MustParsePrefix("10.0.0.0/8")})
	if err != nil {
		t.Fatal(err)
	}
	return alert.String()
}

func TestAltsAlertAtTheThirdAccountAndEachNewOne(t *testing.T) {
	links := openLinks(t)
	for _, c := range []struct{ name, from, want string }{
		{"Ann", "192.0.2.1", ""},
		{"Ben", "::ffff:192.0.2.1", ""},
		{"Ann", "192.0.2.1", ""},
		{"Cat", "192.0.2.2", ""},
		{"Cat", "192.0.2.1", "3 accounts have logged in from 192.0.2.1: Cat, Ann, Ben"},
		{"Ben", "192.0.2.1", ""},
		{"Dan", "192.0.2.1", "4 accounts have logged in from 192.0.2.1: Dan, Ben, Cat, Ann"},
		{"Ann", "2001:db8::1", ""},
		{"Ben", "2001:db8::2", ""},
		{"Cat", "2001:db8:0:1::1", ""},
		{"Dan", "2001:db8::3", "3 accounts have logged in from 2001:db8::/64: Dan, Ben, Ann"},
	} {
		// A new Alts each time stands for a restart.
		if got := note(t, NewAlts(links, time.Now), c.name, c.from, 3); got != c.want {
			t.Errorf("%s from %s: %q, want %q", c.name, c.from, got, c.want)
		}
	}
}

func TestALongAlertIsCut(t *testing.T) {
	a, alert := NewAlts(openLinks(t), time.Now), ""
	for i := range 10 {
		alert = note(t, a, fmt.Sprint("P", i), "192.0.2.1", 3)
	}
	if want := "10 accounts have logged in from 192.0.2.1: P9, P8, P7, P6, P5, P4, P3, P2 and more"; alert != want {
		t.Error(alert)
	}
}

func TestSharedAddressesLinkNobodyAndWarnOnce(t *testing.T) {
	a := NewAlts(nil, time.Now) // Any use of the store would panic.
	for i, name := range []string{"Ann", "ANN", "Ben", "Cat", "Dan", "Eve", "Fay"} {
		alert := note(t, a, name, "::ffff:10.1.2.3", 3)
		if (i == 3) != strings.Contains(alert, "10.1.2.3, which is in auth.shared-addresses") || strings.Contains(alert, name) {
			t.Errorf("%s: %q", name, alert)
		}
	}
	if alert := note(t, a, "Ann", "192.0.2.1", 0); alert != "" {
		t.Errorf("switched off: %q", alert)
	}
}

func TestAltsReportAFailingStore(t *testing.T) {
	links := openLinks(t)
	if err := links.Close(); err != nil {
		t.Fatal(err)
	}
	if _, err := NewAlts(links, time.Now).Note("Ann", address(1), 3, nil); err == nil {
		t.Error("no error")
	}
}
