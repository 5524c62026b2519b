package mods

import (
	"strings"
	"testing"
)

func defaultRules(t testing.TB) *Rules {
	return mustRules(t, usualBlacklisted(), usualWatched(), usualAllowed())
}

func mustRules(t testing.TB, black, watch, allowed []string) *Rules {
	t.Helper()
	rules, err := NewRules(black, watch, allowed)
	if err != nil {
		t.Fatal(err)
	}
	return rules
}

func wantLists(t *testing.T, rules *Rules, want map[List]string) {
	t.Helper()
	for list, channels := range want {
		for channel := range strings.FieldsSeq(channels) {
			var r Record
			r.Observe(rules, channel, nil)
			wantFindings(t, r.Channels(rules), Finding{channel, list})
		}
	}
}

func TestDefaultLists(t *testing.T) {
	wantLists(t, defaultRules(t), map[List]string{
		Blacklisted: "wurst:a meteor-client:a impact:a liquidbounce:a aristois:a labymod:neo hacked:a cheat:a WURST:Main wurst:",
		Watched:     "forge:a fml:a fmlhandshake:a fmlnetworking:a neoforge:a FML|HS FML|MP FML fml|hs",
		Allowed:     "minecraft:a fabric:a bungeecord:main velocity:a minecraft:wurst",
		Unlisted:    "bratwurst:a wurstel:a wurst anticheat:a mod:cheat FML|HS2 FMLX voicechat:secret",
	})
}

func TestMostSpecificPatternWinsAndThenTheStricterList(t *testing.T) {
	rules := mustRules(t,
		[]string{"*", " Fabric:Cheat ", "tie:*"},
		[]string{"tie:*", "draw:*", "fabric:x*"},
		[]string{"fabric:*", "tie:*", "draw:*", "fabric:x"})
	wantLists(t, rules, map[List]string{
		Blacklisted: "other:a fabric:cheat tie:a",
		Watched:     "draw:a fabric:xy",
		Allowed:     "fabric:cheater fabric:x",
	})
}

func TestNilRulesListNothing(t *testing.T) {
	wantLists(t, nil, map[List]string{Unlisted: "wurst:a"})
}

func TestBadPatternsNameTheirCause(t *testing.T) {
	for pattern, cause := range map[string]string{
		" ":                      "is empty",
		"*:cheat":                "not at its end",
		"wurst:":                 "add a star",
		`FML\|HS`:                "backslash",
		"meteor client:*":        "a space",
		"würst:*":                "outside ASCII",
		strings.Repeat("a", 101): "longer than 100",
	} {
		_, err := NewRules(nil, []string{pattern}, nil)
		if err == nil || !strings.Contains(err.Error(), cause) || !strings.HasPrefix(err.Error(), "watch-channels") {
			t.Errorf("%q: got %v, want %q", pattern, err, cause)
		}
	}
	if _, err := NewRules(make([]string, maxPatterns+1), nil, nil); err == nil || !strings.Contains(err.Error(), "the most is 256") {
		t.Errorf("too many patterns: %v", err)
	}
}

func usualBlacklisted() []string {
	return []string{
		"wurst:*", "meteor-client:*", "impact:*", "liquidbounce:*",
		"aristois:*", "labymod:*", "hacked:*", "cheat:*",
	}
}

func usualWatched() []string {
	return []string{
		"forge:*", "fml:*", "fmlhandshake:*", "fmlnetworking:*",
		"neoforge:*", "FML|HS", "FML|MP", "FML",
	}
}

func usualAllowed() []string {
	return []string{"minecraft:*", "fabric:*", "bungeecord:*", "velocity:*"}
}
