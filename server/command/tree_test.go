package command

import (
	"compress/gzip"
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"bastion/internal/sharedtest"
	"bastion/server/protocol"
	"bastion/server/protocol/gamedata"
	"bastion/world/nbt"
)

// paths names each node by the way to it, such as "give targets item".
func paths(tree protocol.Commands) map[string]protocol.CommandNode {
	all := map[string]protocol.CommandNode{}
	var visit func(path string, node protocol.CommandNode)
	visit = func(path string, node protocol.CommandNode) {
		if node.Redirect != 0 && strings.Count(path, " ") == 1 { // An alias. Deeper redirects lead round in a circle.
			node = tree.Nodes[node.Redirect]
		}
		for _, i := range node.Children {
			child := tree.Nodes[i]
			all[path+child.Name] = child
			visit(path+child.Name+" ", child)
		}
	}
	visit("", tree.Nodes[tree.Root])
	return all
}

func topNames(tree protocol.Commands) string {
	var names []string
	for _, i := range tree.Nodes[tree.Root].Children {
		names = append(names, tree.Nodes[i].Name)
	}
	slices.Sort(names)
	return strings.Join(names, " ")
}

func TestTheTreeFollowsPermissions(t *testing.T) {
	r := newRig(t)
	ann := r.join("Ann")
	equal(t, "by default", topNames(r.d.Tree(ann.p)), "2fa changepassword cracked first-login help last-login list login logout me msg page premium register report tell w")
	r.console("perm user Ann set bastion.player false", "perm user Ann set bastion.command.tp")
	equal(t, "after the edits", topNames(r.d.Tree(ann.p)), "login register teleport tp")
}

func TestTheTreeIsWellFormed(t *testing.T) {
	r := newRig(t)
	tree, version := r.d.Tree(r.operator("Ann").p), gamedata.World()
	for i, node := range tree.Nodes {
		for _, child := range node.Children {
			equal(t, node.Name+" comes before its child", int(child) > i, true)
		}
		if node.Redirect != 0 && node.Kind == protocol.LiteralNode {
			equal(t, node.Name+" redirects to its command", tree.Nodes[node.Redirect].Name, r.d.tree.CommandOf(node.Name).Name)
		}
		_, known := version.ID("command_argument_type", node.Parser)
		equal(t, node.Name+" has a parser", known, node.Kind == protocol.ArgumentNode)
		equal(t, node.Name+" leads somewhere", node.Executable || node.Redirect != 0 || node.ToRoot || len(node.Children) > 0, true)
	}
	all := paths(tree)
	for path, want := range map[string]string{
		"help command":                 "brigadier:string 02",
		"login password":               "brigadier:string 02",
		"unregister player":            "brigadier:string 00",
		"perm user player check node":  "brigadier:string 01",
		"give targets item count":      "brigadier:integer 0100000001",
		"time rate rate":               "brigadier:float 033727c5ac447a0000",
		"time add time":                "minecraft:time 80000000",
		"time query timeline":          "minecraft:resource 12" + hex.EncodeToString([]byte("minecraft:timeline")),
		"w targets":                    "minecraft:entity 02",
		"teleport targets destination": "minecraft:entity 01",
		"op targets":                   "minecraft:game_profile ",
	} {
		equal(t, path, all[path].Parser+" "+hex.EncodeToString(all[path].Properties), want)
	}
	equal(t, "op is restricted", all["op"].Restricted && all["reset"].Restricted && !all["list"].Restricted, true)
	for path, node := range all {
		if node.AskServer && r.d.Secret(path) {
			equal(t, "what the client asks about in "+path, node.Name, "player")
		}
	}
}

type gameNode struct {
	Children   map[string]gameNode
	Parser     string
	Executable bool
	Properties struct {
		Type, Amount, Registry string
		Min, Max               float64
	}
}

// wire returns the node's properties as the protocol writes them.
func (n gameNode) wire() []byte {
	p, put := n.Properties, binary.BigEndian.AppendUint32
	switch n.Parser {
	case "brigadier:string":
		return []byte{byte(slices.Index([]string{"word", "phrase", "greedy"}, p.Type))}
	case "brigadier:integer":
		return put([]byte{1}, uint32(p.Min))
	case "brigadier:double":
		return binary.BigEndian.AppendUint64(binary.BigEndian.AppendUint64([]byte{3}, math.Float64bits(p.Min)), math.Float64bits(p.Max))
	case "brigadier:float":
		if p.Max == 0 {
			return put([]byte{1}, math.Float32bits(float32(p.Min)))
		}
		return put(put([]byte{3}, math.Float32bits(float32(p.Min))), math.Float32bits(float32(p.Max)))
	case "minecraft:time":
		return put(nil, uint32(int32(p.Min)))
	case "minecraft:resource", "minecraft:resource_or_tag":
		return append([]byte{byte(len(p.Registry))}, p.Registry...)
	case "minecraft:entity":
		return []byte{map[string]byte{"single": 1}[p.Amount] | map[string]byte{"players": 2}[p.Type]}
	}
	return nil
}

func TestTheTreeIsTheGames(t *testing.T) {
	file, err := os.Open(sharedtest.Path(t, "vanilla/26.1/commands.json.gz"))
	r := newRig(t)
	r.must(err)
	defer file.Close()
	unpacked, err := gzip.NewReader(file)
	r.must(err)
	var game gameNode
	r.must(json.NewDecoder(unpacked).Decode(&game))

	ours := paths(r.d.Tree(r.operator("Ann").p))
	var compare func(path string, want gameNode)
	compare = func(path string, want gameNode) {
		got, ok := ours[path]
		delete(ours, path)
		equal(t, "/"+path+" exists", ok, path != "whitelist reload")
		if ok {
			equal(t, path+": executable", got.Executable, want.Executable)
			equal(t, path+": parser", got.Parser+hex.EncodeToString(got.Properties), want.Parser+hex.EncodeToString(want.wire()))
		}
		for name, child := range want.Children {
			compare(path+" "+name, child)
		}
	}
	names := strings.Fields("help list say msg me teleport gamemode give clear setblock fill time weather difficulty spawnpoint setworldspawn kick op deop whitelist save-all stop reload worldborder seed")
	for _, name := range names {
		compare(name, game.Children[name])
	}
	for _, name := range []string{"in", "as", "at", "run"} {
		compare("execute "+name, game.Children["execute"].Children[name])
	}
	for _, name := range []string{"as", "pos"} {
		compare("execute positioned "+name, game.Children["execute"].Children["positioned"].Children[name])
	}
	compare("locate biome", game.Children["locate"].Children["biome"])
	for path := range ours {
		if slices.Contains(names, strings.Fields(path)[0]) && path != "time query daytime" && !strings.HasPrefix(path, "whitelist player") {
			t.Errorf("the game has no /%s", path)
		}
	}
}

func TestTimelinesAreThoseThatClientsGet(t *testing.T) {
	periods := map[string]int64{}
	for _, registry := range gamedata.World().Registries() {
		if registry.Name != "minecraft:timeline" {
			continue
		}
		for _, entry := range registry.Entries {
			tag, _, err := nbt.DecodeNetwork(entry.NBT, nbt.Limits{Depth: 16, Memory: 1 << 20})
			if err != nil {
				t.Fatal(err)
			}
			timeline := tag.(nbt.Compound)
			periods[strings.TrimPrefix(entry.Name, "minecraft:")] = timeline.Int("period_ticks")
			equal(t, "clock", timeline.String("clock"), overworldClock)
			for name, tick := range timeMarkers() {
				if entry.Name == "minecraft:day" {
					equal(t, name, timeline.Compound("time_markers").Compound("minecraft:"+name).Int("ticks"), tick)
				}
			}
		}
	}
	equal(t, "timelines", len(timelines()), len(periods))
	for name, period := range periods {
		equal(t, name, timelines()[name], period)
	}
}

func TestCompletion(t *testing.T) {
	r := newRig(t)
	ann, bob := r.operator("Ann"), r.join("Bob")
	r.console("whitelist add Cat", "perm group mods create")
	for line, want := range map[string]string{
		"wh": "whitelist who2 why", "/whitelist o": "off on", "whitelist remove ": "Cat", "deop ": "Ann", "w b": "Bob",
		"kick ": "@a @e @n @p @r @s Ann Bob", "gamemode s": "spectator survival", "time set n": "night noon",
		"setblock ": "~ ~ ~", "setblock ~ ~ ~ minecraft:oak_lo": "minecraft:oak_log", "give Ann diamond_sw": "diamond_sword",
		"setblock 0 0 0 oak_log[axis=": "oak_log[axis=x oak_log[axis=y oak_log[axis=z", "clear Ann #oak_l": "#oak_logs",
		"fill 0 0 0 1 1 1 air replace #oak_l": "#oak_logs", "perm user Bob parent add m": "mods",
		"perm user Bob set bastion.command.tp": "bastion.command.tp bastion.command.tps", "help sto": "stop",
		"reset Bob ": "", "nothing ": "",
	} {
		start, matches := r.d.Complete(line)
		equal(t, line, strings.Join(matches, " "), want)
		equal(t, line+": start", start, strings.LastIndex(line, " ")+1)
	}
	for _, line := range []string{"/sto", "/deop ", "/whitelist remove ", "/perm group ", "/help sto", "/msg @"} {
		equal(t, "for a default player, "+line, len(r.d.Suggest(bob.p, 1, line).Matches), 0)
	}
	got := r.d.Suggest(ann.p, 7, `/tp @a[name=!"😀"] Bo`)
	equal(t, "id, start and length in UTF-16 units", [3]int{int(got.ID), got.Start, got.Length}, [3]int{7, 19, 2})
	equal(t, "matches", strings.Join(got.Matches, " "), "Bob")
}

func BenchmarkNew(b *testing.B) {
	r := newRig(b)
	for b.Loop() {
		New(r.Env).Close()
	}
}

func BenchmarkTree(b *testing.B) {
	r := newRig(b)
	for name, u := range map[string]*user{"operator": r.operator("Ann"), "player": r.join("Bob")} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				r.d.Tree(u.p)
			}
		})
	}
}
