package command

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"bastion/entity/player"
)

type sample struct {
	line, answer string
	admin        bool
}

// samples has a line for every command but the queries and /invsee, and its answer to an operator.
func samples() []sample {
	return slices.Concat(sanctionSamples(), []sample{
		{"help", "/list: ", false},
		{"list", "There are 2 of a max of 100 players online: Ann, Bob", false},
		{"me waves", "* Ann waves", false},
		{"msg Bob hello", "You whisper to Bob: hello", false},
		{"login again", "You are already logged in", false},
		{"register again again", "You are already logged in", false},
		{"changepassword secret-of-Ann another-one", "Your password has been changed", false},
		{"premium confirm", "Join again with your paid account", false},
		{"cracked a-secret a-secret", "You already log in with a password", false},
		{"say hello", "[Ann] hello", true},
		{"tp 1 2 3", "Teleported Ann to 1.500000, 2.000000, 3.500000", true},
		{"summon oak_boat", "Summoned new oak boat", true},
		{"gamemode creative", "Set own game mode to Creative Mode", true},
		{"give Ann bow", "Gave 1 [Bow] to Ann", true},
		{"enchant Ann power 2", "Applied enchantment Power 2", true},
		{"effect give Ann speed", "Applied effect Speed to Ann", true},
		{"xp add Ann 5", "Gave 5 experience points to Ann", true},
		{"kill @e[type=oak_boat]", "Killed oak boat", true},
		{"clear", "Removed 1 item(s) from player Ann", true},
		{"setblock 1 2 3 stone", "Changed the block at 1, 2, 3", true},
		{"fill 1 1 1 2 1 2 stone", "Successfully filled 4 block(s)", true},
		{"time set 5", "Set minecraft:overworld to 5 tick(s)", true},
		{"setworldspawn", "Set the world spawn point to 1, 2, 3 [0, 0] in minecraft:overworld", true},
		{"weather rain", "Set the weather to rain", true},
		{"bloodmoon status", "The Blood Moon is switched off: it needs blood-moon.enabled and leveled-mobs.enabled", true},
		{"difficulty hard", "The difficulty has been set to Hard", true},
		{"gamerule keep_inventory true", "Gamerule keep_inventory is now set to: true", true},
		{"spawnpoint", "Set spawn point to 1, 2, 3 [0, 0] in minecraft:overworld for Ann", true},
		{"worldborder set 100", "Set the world border to 100.0 block(s) wide", true},
		{"execute in the_end run time set 5", "Set minecraft:the_end to 5 tick(s)", true},
		{"seed", "Seed: [", true},
		{"ledger", "Sources: ", true},
		{"cleanworld", "Removed 0 items and 0 entities", true},
		{"locate biome plains", "The nearest minecraft:plains", true},
		{"profile ticks", "Profiling until", true},
		{"profile stop", "40 ticks in 2.0 s", true},
		{"pregen status", "No pregeneration is running", true},
		{"op Bob", "Made Bob a server operator", true},
		{"deop Bob", "Made Bob no longer a server operator", true},
		{"whitelist on", "Whitelist is now turned on", true},
		{"perm user Ann set a.b", "Set a.b to true for user Ann", true},
		{"save-all", "Saved the game", true},
		{"backup list", "Backups of this server: 0", true},
		{"tps", "20.0, 19.5, 18.0\nTick time over 1 min: mean 0.25 ms, 99th percentile 3.00 ms, longest 70.00 ms", true},
		{"antibot", "No attack", true},
		{"modcheck Bob", "Channels: none", true},
		{"anticheat playerinfo Bob", "No such violations", true},
		{"plugins", "Bastion loads no plugins", true},
		{"sync", "Ban syncing is off: it needs sync.use", true},
		{"webhook test", "There are no webhooks", true},
		{"dashboard", "The dashboard is off", true},
		{"apitoken create bot", "The dashboard is off", true},
		{"reload", "Reloaded the settings", true},
		{"kick Bob", "Kicked Bob: Kicked by an operator", true},
		{"2fa", "Two-factor codes are off", false},
		{"reset2fa Bob", "Two-factor codes are off for that account", true},
		{"resetpassword Bob another-one", "Reset the password of Bob", true},
		{"unregister Bob", "Unregistered Bob", true},
		{"erase Bob", "type /erase Bob confirm", true},
		{"stop", "Stopping the server", true},
		{"logout", "", false},
	})
}

func TestEveryCommandHasASample(t *testing.T) {
	r := newRig(t)
	sampled := map[*command]bool{}
	for _, s := range slices.Concat(samples(), querySamples(), []sample{{line: "invsee Bob", admin: true}}) {
		command := r.d.tree.CommandOf(s.line)
		sampled[command] = true
		equal(t, s.line+" is restricted", command.Restricted, s.admin)
	}
	equal(t, "commands with a sample", len(sampled), len(r.d.tree.Commands()))
}

func TestEveryCommandAsAnOperator(t *testing.T) {
	r := newRig(t)
	r.load()
	ann, _ := r.operator("Ann"), r.registered("Bob")
	for _, s := range samples() {
		before := len(r.log.String())
		ann.expect(s.line, s.answer)
		logged := strings.Contains(r.log.String()[before:], `msg="admin action" by=Ann`)
		equal(t, s.line+" is logged", logged, s.admin && !slices.Contains([]string{"reset2fa Bob", "erase Bob", "seed", "ledger", "locate biome plains", "pregen status", "backup list", "bloodmoon status", "tps", "antibot", "modcheck Bob", "anticheat playerinfo Bob", "plugins", "dashboard", "apitoken create bot", "webhook test", "sync"}, s.line))
	}
	equal(t, "stopped", r.stopped, true)
	equal(t, "gate", ann.gated, "You have logged out.")
}

func TestEveryCommandAsADefaultPlayer(t *testing.T) {
	r := newRig(t)
	r.load()
	ann, bob := r.registered("Ann"), r.registered("Bob")
	r.console("perm user Ann set bastion.player.*")
	before := len(r.log.String())
	for _, s := range samples() {
		if !s.admin {
			ann.expect(s.line, s.answer)
			continue
		}
		command := r.d.tree.CommandOf(s.line)
		for _, name := range append([]string{command.Name}, command.Aliases...) {
			ann.expect(strings.Replace(s.line, command.Name, name, 1), "Unknown command, or one that you have no permission to use.")
		}
		ann.expect("help "+command.Name, "Unknown command or insufficient permissions")
		holds(t, r.log.String(), "by=Ann command="+command.Name+` cause="lacks `+command.Permission)
	}
	lacks(t, r.log.String()[before:], "admin action")
	equal(t, "stopped", r.stopped, false)
	equal(t, "what befell Bob", bob.kicked+bob.gated, "")
	equal(t, "game mode", ann.p.GameMode(), player.Survival)
}

func TestEveryCommandAtTheConsole(t *testing.T) {
	r := newRig(t)
	r.load()
	r.registered("Ann")
	r.registered("Bob")
	needsPlayer := map[string]bool{
		"2fa": true, "login": true, "register": true, "changepassword": true, "logout": true, "premium": true, "cracked": true,
		"vanish": true, "spy": true, "tp": true, "gamemode": true, "clear": true, "spawnpoint": true,
	}
	for _, s := range samples() {
		got := r.console("/" + s.line)
		equal(t, s.line+" needs a player", strings.Contains(got, "A player is required"), needsPlayer[r.d.tree.CommandOf(s.line).Name] && s.line != "vanish Ann")
		lacks(t, got, "crashed")
	}
	holds(t, r.log.String(), `msg="admin action" by=(console) command="/op Bob"`)
}

// blockReload makes /reload wait until the returned function is called.
func blockReload(r *rig) (resume func()) {
	gate := make(chan struct{})
	r.reload = func() ([]string, error) {
		<-gate
		return nil, nil
	}
	return func() { close(gate) }
}

func TestASlowCommandHoldsUpOnlyItsSender(t *testing.T) {
	r := newRig(t)
	ann, bob := r.operator("Ann"), r.join("Bob")
	resume := blockReload(r)
	for _, line := range []string{"reload", "whitelist add Cat", "whitelist list", "save-all", "me is done"} {
		r.d.Run(ann.p, line)
	}
	r.d.Run(bob.p, "list")
	holds(t, bob.take(), "There are 2")
	equal(t, "early answer", ann.take(), "")
	resume()
	r.settle()
	equal(t, "answers", ann.take(), "Reloaded the settings\nAdded Cat to the whitelist\nThere are 1 whitelisted player(s): Cat\n"+
		"Saving the game (this may take a moment!)\nSaved the game\n* Ann is done")
}

func TestTheBacklogIsBounded(t *testing.T) {
	r := newRig(t)
	ann := r.operator("Ann")
	resume := blockReload(r)
	r.d.Run(ann.p, "reload")
	for range maxPlayerBacklog + 1 {
		r.d.Run(ann.p, "list")
	}
	holds(t, ann.take(), "this one was not run")
	resume()
	r.settle()
	equal(t, "lines run", strings.Count(ann.take(), "There are"), maxPlayerBacklog)
}

func TestWorkersAreBoundedButTheConsoleGetsOne(t *testing.T) {
	r := newRig(t)
	r.must(r.Permissions.SetOp("Ann", true))
	resume := blockReload(r)
	ann := r.join("Ann")
	for range maxJobs {
		earlier := player.New(ann.p.Profile, ann, r.World.Spawn(), player.Survival)
		r.d.Run(earlier, "reload")
		r.d.Forget(earlier)
	}
	r.d.Run(ann.p, "reload")
	holds(t, ann.take(), "busy")
	r.d.Run(nil, "whitelist on")
	resume()
	r.settle()
	equal(t, "whitelist", r.Whitelist.Enabled(), true)
}

func TestWaitingCommandsEndWithTheRightOrThePlayer(t *testing.T) {
	for name, interrupt := range map[string]func(*rig, *user){
		"left": func(_ *rig, u *user) { u.leave() },
		"kicked": func(r *rig, u *user) {
			r.d.Run(nil, "kick Ann")
			r.until(func() bool { return u.kicked != "" && r.d.waiting[nil] == nil })
		},
		"deopped": func(r *rig, _ *user) { r.must(r.Permissions.SetOp("Ann", false)) },
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			ann := r.operator("Ann")
			resume := blockReload(r)
			r.d.Run(ann.p, "reload")
			r.d.Run(ann.p, "stop")
			interrupt(r, ann)
			ann.take()
			resume()
			r.settle()
			equal(t, "stopped", r.stopped, false)
			equal(t, "silence", ann.take() == "", name != "deopped")
		})
	}
}

func TestAnActionThatEndsDuringShutdownIsLogged(t *testing.T) {
	r := newRig(t)
	ann := r.operator("Ann")
	r.d.Run(ann.p, "op Bob")
	r.d.Close()
	holds(t, r.log.String(), `by=Ann command="/op Bob"`)
	r.d.Run(nil, "stop")
	equal(t, "stopped after Close", r.stopped, false)
}

func TestReloadExplainsItself(t *testing.T) {
	r := newRig(t)
	ann := r.operator("Ann")
	r.reload = func() ([]string, error) { return nil, errors.New("config.toml:3: one\nconfig.toml:9: two") }
	ann.expect("reload", "the old settings stay in force:\nconfig.toml:3: one\nconfig.toml:9: two")
	lacks(t, r.log.String(), "admin action")
	r.reload = func() ([]string, error) { return []string{"server.address"}, nil }
	ann.expect("reload", "only after a restart: server.address")
	r.reload = func() ([]string, error) { panic("broken") }
	ann.expect("reload", "An unexpected error occurred")
	holds(t, r.log.String(), "command crashed")
	ann.expect("whitelist on", "now turned on")
}

func TestErrorsPointAtTheFault(t *testing.T) {
	ann := newRig(t).operator("Ann")
	for line, want := range map[string]string{
		"gamemode flying":                     "Expected survival, creative, adventure or spectator\ngamemode flying<--[HERE]",
		"gamemod creative":                    "Did you mean /gamemode?",
		"whitelist":                           "Incomplete command: expected on, off, add, remove, list or <player>",
		"stop now":                            "expected nothing more",
		"give Ann stone 0":                    "at least 1",
		"give Ann stone 99999999999":          "32 bits",
		"say a\nb":                            "control characters",
		"say §ca":                             "section signs",
		"say \xff":                            "UTF-8",
		"say " + strings.Repeat("é", 257):     "at most 256 characters",
		"say " + strings.Repeat("a", 100_000): "at most 32767 characters",
		"":                                    "Unknown command",
	} {
		ann.expect(line, want)
	}
}

func TestOnlyAdminsSeeAdminActions(t *testing.T) {
	r := newRig(t)
	ann, bob, cat := r.operator("Ann"), r.operator("Bob"), r.join("Cat")
	equal(t, "Ann", ann.run("whitelist on"), "Whitelist is now turned on")
	equal(t, "Bob", bob.take(), "[Ann: Whitelist is now turned on]")
	equal(t, "Cat", cat.take(), "")
}

func TestLongListsAreCut(t *testing.T) {
	names := make([]string, maxListed+3)
	for i := range names {
		names[i] = fmt.Sprint("n", i)
	}
	holds(t, list(names).String(), "n499 and 3 more")
}
