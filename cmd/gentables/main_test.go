package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"bastion/internal/sharedtest"
	"bastion/world/nbt"
)

func sources(t *testing.T) (minecraftData, reference string) {
	t.Helper()
	minecraftData = filepath.Join(sharedtest.Root(t), defaultMinecraftData)
	if _, err := os.Stat(minecraftData); err != nil {
		if os.Getenv("CI") != "" {
			t.Fatalf("run npm ci in e2e: %v", err)
		}
		t.Skipf("run npm ci in e2e: %v", err)
	}
	return minecraftData, sharedtest.Path(t, "vanilla")
}

func TestCommittedTablesAreCurrent(t *testing.T) {
	files, err := generate(sources(t))
	if err != nil || len(files) == 0 {
		t.Fatalf("%d files, %v", len(files), err)
	}
	for path, want := range files {
		if got, err := os.ReadFile(filepath.Join(sharedtest.Root(t), path)); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s is stale; run go run ./cmd/gentables (%v)", path, err)
		}
	}
}

func TestSourcesThatDisagreeAreRefused(t *testing.T) {
	minecraftData, reference := sources(t)
	g, err := load(minecraftData, reference, worldRelease())
	if err != nil {
		t.Fatal(err)
	}
	g.items[1], g.items[2] = g.items[2], g.items[1]
	if err := g.checkAgreement(); err == nil || !strings.Contains(err.Error(), "item registry") {
		t.Errorf("got %v", err)
	}
}

func TestAMissingSourceIsNamed(t *testing.T) {
	if err := run(t.TempDir(), t.TempDir(), t.TempDir()); err == nil || !strings.Contains(err.Error(), "version.json") {
		t.Errorf("got %v", err)
	}
}

func TestTypedTags(t *testing.T) {
	for text, want := range map[string]nbt.Tag{
		`{"type":"compound","value":{"a":{"type":"float","value":1}}}`:                           nbt.Compound{"a": nbt.Float(1)},
		`{"type":"list","value":{"type":"int","value":[1,2]}}`:                                   nbt.List{nbt.Int(1), nbt.Int(2)},
		`{"type":"list","value":{"type":"compound","value":[{"":{"type":"int","value":1}},{}]}}`: nbt.List{nbt.Int(1), nbt.Compound{}},
		`{"type":"byte","value":300}`:                                                            nil,
		`{"type":"quad","value":1}`:                                                              nil,
	} {
		var typed typedTag
		if err := json.Unmarshal([]byte(text), &typed); err != nil {
			t.Fatal(err)
		}
		if got, err := typed.tag(); (err != nil) != (want == nil) || err == nil && !nbt.Equal(got, want) {
			t.Errorf("%s gives %#v, %v", text, got, err)
		}
	}
}

func TestWhatAClientLacksMustBeAccountedFor(t *testing.T) {
	d := &clientData{client: client{
		renames:  map[string]map[string]string{"item": {"old": "new"}},
		standIns: map[string][]standIn{"item": {{"^golden_", ""}}},
		leftOut:  map[string][]string{"item": {"ghost"}},
	}}
	f := &goFile{}
	writeStandIns(f, d, "item", []string{"apple", "old", "golden_apple", "ghost"}, []string{"new", "apple"})
	if want := "rename item old new\nstandin item golden_apple apple\n"; f.err != nil || f.String() != want {
		t.Errorf("wrote %q, %v", f.String(), f.err)
	}
	writeStandIns(f, d, "item", []string{"golden_pear"}, []string{"apple"})
	if f.err == nil || !strings.Contains(f.err.Error(), "golden_pear") {
		t.Errorf("got %v", f.err)
	}
}

func TestStatesAreMatchedByTheirProperties(t *testing.T) {
	lamp := stateLayout{First: 10, Count: 6, Default: 14, Properties: []stateProperty{
		{"lit", []string{"true", "false"}}, {"size", []string{"1", "2", "3"}},
	}}
	for want, values := range map[int]map[string]string{
		12: {"lit": "true", "size": "3", "removed": "true"},
		13: {"size": "1"},
		11: {"lit": "true", "size": "4"},
	} {
		if got := lamp.state(values); got != want {
			t.Errorf("%v is state %d, want %d", values, got, want)
		}
	}
}
