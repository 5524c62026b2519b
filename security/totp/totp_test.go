package totp

import (
	"bytes"
	"slices"
	"strings"
	"testing"
	"time"
)

// rfcKey is "12345678901234567890", the key of the test vectors in RFC 6238.
const rfcKey = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ"

func TestTheVectorsOfRFC6238(t *testing.T) {
	for seconds, eightDigits := range map[int64]string{
		59: "94287082", 1111111109: "07081804", 1111111111: "14050471",
		1234567890: "89005924", 2000000000: "69279037", 20000000000: "65353130",
	} {
		if step, ok := Match(rfcKey, eightDigits[2:], time.Unix(seconds, 0)); !ok || step != seconds/30 {
			t.Errorf("at %d: got step %d, %v", seconds, step, ok)
		}
	}
}

func TestAClockMayBeOneStepOff(t *testing.T) {
	for off, want := range map[int64]bool{-2: false, -1: true, 0: true, 1: true, 2: false} {
		if _, ok := Match(rfcKey, "005 924", time.Unix(1234567890+30*off, 0)); ok != want {
			t.Errorf("%d steps off: got %v", off, ok)
		}
	}
	for _, typed := range []string{"", "5924", "0059240", "89005924"} {
		if _, ok := Match(rfcKey, typed, time.Unix(1234567890, 0)); ok {
			t.Errorf("%q passed", typed)
		}
	}
}

func TestParseKey(t *testing.T) {
	fresh := NewKey()
	for typed, want := range map[string]string{
		fresh: fresh, "gezd gnbv gy3t qojq": rfcKey[:16], rfcKey[:16] + "GE======": rfcKey[:16] + "GE",
		"": "", rfcKey[:8]: "", "1" + rfcKey[1:]: "", strings.Repeat(rfcKey, 4): "",
	} {
		if got, err := ParseKey(typed); got != want || (err == nil) != (want != "") {
			t.Errorf("%q: got %q, %v", typed, got, err)
		}
	}
}

func TestRecoveryCodes(t *testing.T) {
	codes, hashes := NewRecovery(rfcKey)
	if len(slices.Compact(slices.Sorted(slices.Values(hashes)))) != recoveryCodes {
		t.Fatalf("got %v", hashes)
	}
	for i, code := range codes {
		misread := strings.NewReplacer("O", "0", "L", "1", "-", " ").Replace(strings.ToUpper(code))
		if !IsRecovery(misread) || RecoveryHash(rfcKey, misread) != hashes[i] || RecoveryHash(NewKey(), code) == hashes[i] {
			t.Errorf("%s, typed as %s", code, misread)
		}
	}
}

func TestSlips(t *testing.T) {
	codes, hashes := NewRecovery(rfcKey)
	for line, want := range map[string]bool{
		"123456": true, " 123 456": true, "2fa 123456": true, "72fa off 123456": true, "t/totp code 123 456": true,
		"msg Ann /2fa off 123456": true, "my key: " + strings.ToLower(Grouped(rfcKey, " ")): true, codes[0]: true, "oops " + codes[7] + "!": true,
		"I have 123456 diamonds": false, "100 64 200": false, "12345": false, "is 2fa on?": false, "well-that-went-fine": false, "": false,
	} {
		if Slipped(line, rfcKey, hashes) != want {
			t.Errorf("%q: want %v", line, want)
		}
	}
}

// An end-to-end test reads the picture with another program. This one holds it to the map.
func TestTheLongestLinkHasLargeModulesAndAMargin(t *testing.T) {
	pixels, err := Picture(Link(strings.Repeat("é", MaxIssuerBytes/2), strings.Repeat("n", 16), NewKey()))
	if err != nil {
		t.Fatal(err)
	}
	const finderModules = 7
	corner := bytes.IndexByte(pixels[:], black)
	if finder := bytes.IndexByte(pixels[corner:], white); finder < 2*finderModules || corner%mapSide < 2*margin {
		t.Errorf("the first finder is %d pixels wide, %d from the edge", finder, corner%mapSide)
	}
	if _, err := Picture(strings.Repeat("x", 2000)); err == nil {
		t.Error("a link too long for a map was drawn")
	}
}
