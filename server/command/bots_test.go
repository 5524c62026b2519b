package command

import (
	"fmt"
	"net/netip"
	"strings"
	"testing"
	"time"

	"bastion/security/antibot"
	"bastion/server/config"
)

func TestAntibotShowsTheGuardsFigures(t *testing.T) {
	r := newRig(t)
	ann := r.operator("Ann")
	arrive := func(host byte) {
		ticket, err := r.Guard.Admit(t.Context(), antibot.Arrival{Name: fmt.Sprint("Guest", host), Address: netip.AddrFrom4([4]byte{192, 0, 2, host})})
		if err == nil {
			ticket.Passed()
			ticket.Close()
		}
	}
	ann.expect("antibot", "Refused by rule: none")
	for range r.config.Antibot.RateLimit.MaxJoins + 2 {
		arrive(1)
	}
	r.elapsed.Add(int64(90 * time.Second))
	answer := ann.run("antibot")
	holds(t, answer, "2 refused\nCounted since 2030-01-01 00:00:00 UTC, 1m30s ago\nRefused by rule: join-limit 2\n")
	holds(t, answer, "Off: web verification, VPN detection, DNS blocklists")

	for host := range byte(r.config.Antibot.Attack.Sources) {
		arrive(host + 2)
	}
	ann.expect("antibot", "Bot attack: ")
	holds(t, r.console("antibot"), "Bot attack: ")

	r.config.Antibot.Enabled, r.config.Verify.Enabled = false, true
	ann.expect("antibot", "antibot.enabled is false.\nOn: web verification\n")
}

func (u *user) announce(channel, data string) {
	u.mods.Observe(u.r.config.ModRules(), channel, []byte(data))
}

func TestModcheckSortsChannelsByTheListsInForce(t *testing.T) {
	r := newRig(t)
	ann, bob := r.operator("Ann"), r.join("Bob")
	ann.expect("modcheck bob", "Bob plays Minecraft 26.2\nBob's client calls itself: (no brand sent)\nChannels: none")
	ann.expect("modcheck Cat", "No player was found")
	ann.expect("modcheck @a", "Expected one target")

	bob.announce("minecraft:brand", "\x06fabric")
	bob.announce("minecraft:register", "fabric:a\x00voice:b\x00wurst:c\x00FML|HS")
	ann.expect("modcheck Bob", "itself: fabric\nBlacklisted (1): wurst:c\nWatched (1): FML|HS\nUnlisted (1): voice:b\nAllowed (1): fabric:a\n")
	holds(t, r.console("modcheck Bob"), "Blacklisted (1): wurst:c")

	var err error
	r.config, err = config.Load(r.dir, []string{`mods.blacklisted-channels=["voice:*"]`})
	r.must(err)
	ann.expect("modcheck Bob", "Blacklisted (1): voice:b")
	r.config.Mods.Enabled = false
	ann.expect("modcheck Bob", "Unlisted (4): FML|HS, fabric:a, voice:b, wurst:c\nThe lists are not in use")
}

func TestModcheckKeepsAClientsTextPlainAndShort(t *testing.T) {
	r := newRig(t)
	ann, bob := r.operator("Ann"), r.join("Bob")
	bob.announce("minecraft:brand", "&c%s%player_name%§k\n{\"text\":1}")
	for i := range 1000 {
		bob.announce(fmt.Sprintf("pack:%d%s", i, strings.Repeat("x", 200)), "")
	}
	bob.announce("wurst:last", "")
	answer := ann.run("modcheck Bob")
	holds(t, answer, "itself: &c%s%player_name%?k?{\"text\":1}\nBlacklisted (1): wurst:last\n")
	holds(t, answer, " more\nThe client named more channels than the server keeps.")
	equal(t, "channels shown", strings.Count(answer, "pack:"), maxChannelsShown)
}
