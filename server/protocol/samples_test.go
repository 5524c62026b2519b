package protocol

import (
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/google/uuid"

	"bastion/entity"
	"bastion/entity/attribute"
	"bastion/entity/effect"
	"bastion/entity/player"
	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/wire"
	"bastion/world"
	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/inventory"
	"bastion/world/item"
	"bastion/world/nbt"
	"bastion/world/recipe"
	"bastion/world/registry"
	"bastion/world/text"
)

var samplesDir = flag.String("samples", "", "a directory in which to write every kind of packet, for other decoders to read")

func onEveryVersion(t *testing.T, test func(*testing.T, *Version)) {
	for _, release := range gamedata.Releases() {
		t.Run(release.Name, func(t *testing.T) { test(t, NewVersion(release.Load())) })
	}
}

// sentAs returns the packets that a version gets for p, each as its id and body.
func sentAs(t *testing.T, v *Version, state State, p Packet) (packets [][]byte) {
	t.Helper()
	e := encoder{version: v}
	frames, err := e.appendFrames(nil, state, p, NoCompression)
	if err != nil {
		t.Fatalf("%T: %v", p, err)
	}
	for r := wire.NewReader(frames); r.Len() > 0; {
		packets = append(packets, r.ByteArray(maxFrameBytes))
	}
	return packets
}

func TestEveryPacketEncodes(t *testing.T) {
	onEveryVersion(t, func(t *testing.T, v *Version) {
		var lines strings.Builder
		for state, packets := range samples(v) {
			names := v.Packets(State(state).String(), "clientbound")
			for _, p := range packets {
				for _, data := range sentAs(t, v, State(state), p) {
					fmt.Fprintf(&lines, "%s %s %s %x\n", State(state), names[wire.NewReader(data).VarInt()], reflect.TypeOf(p).Name(), data)
				}
			}
		}
		if *samplesDir != "" {
			if err := os.WriteFile(filepath.Join(*samplesDir, v.Name+".txt"), []byte(lines.String()), 0o600); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func TestEveryPacketTypeHasASample(t *testing.T) {
	sampled := map[string]bool{"swing": true, "shownChunk": true} // Made from a SwingArm, and encoded as a Chunk.
	for _, packets := range samples(NewVersion(gamedata.World())) {
		for _, p := range packets {
			sampled[reflect.TypeOf(p).Name()] = true
		}
	}
	paths, _ := filepath.Glob("*.go")
	found := 0
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		for _, decl := range file.Decls {
			method, ok := decl.(*ast.FuncDecl)
			if !ok || method.Recv == nil || method.Name.Name != "name" || strings.HasSuffix(path, "_test.go") {
				continue
			}
			found++
			if kind := strings.TrimPrefix(types.ExprString(method.Recv.List[0].Type), "*"); !sampled[kind] {
				t.Errorf("%s: add a %s to samples", path, kind)
			}
		}
	}
	if found == 0 {
		t.Error("no packet types were found")
	}
}

// samples has at least one packet of every type, by the state in which it is sent.
func samples(v *Version) [stateCount][]Packet {
	configuration := []Packet{Brand("Bastion"), EnabledFeatures{}, OfferPacks{}}
	for _, r := range v.Registries() {
		configuration = append(configuration, registryData{Registry: r, withValues: true})
	}
	play := append(levelSamples(), blockSamples()...)
	play = append(append(append(play, entitySamples()...), screenSamples()...), windowSamples()...)
	return [stateCount][]Packet{
		Status: {StatusResponse{MOTD: sampleText(), Max: 20}, Ping{Payload: 7}},
		Login: {
			LoginQuery{Channel: "velocity:player_info", Data: []byte{1}},
			EncryptionRequest{PublicKey: []byte{1, 2}, Challenge: []byte{3, 4, 5, 6}},
			loginCompression{256}, LoginFinished{Profile: sampleProfile()}, disconnect{Login, sampleText()},
		},
		Configuration: append(configuration, updateTags{}, FinishConfiguration{}, disconnect{Configuration, sampleText()}),
		Play:          append(play, Ping{Payload: 7}, disconnect{Play, sampleText()}),
	}
}

// The entities of the samples.
const sampleSelf, sampleCow, sampleSand, sampleSlime = 1, 2, 3, 4

func sampleText() text.Component {
	return text.Translate("container.isLocked", "%s is locked!", text.Plain("Chest 😀"))
}

func sampleProfile() player.Profile { return player.Profile{UUID: uuid.UUID{1}, Name: "Ann"} }

func stateOf(name string) registry.State {
	b, _ := registry.BlockByName(name)
	return b.Default()
}

func oneOf(name string) item.Stack {
	it, _ := registry.ItemByName(name)
	return item.Stack{Item: it, Count: 1}
}

func levelSamples() []Packet {
	const overworld = "minecraft:overworld"
	level := Level{Name: overworld, Type: overworld, SeedHash: 5, GameMode: player.Creative}
	afterDeath := level
	afterDeath.LastDeath = &geom.Location{Dimension: overworld, Pos: geom.Vec3{1, 2, 3}}
	return []Packet{
		Join{EntityID: sampleSelf, LevelNames: []string{overworld}, MaxPlayers: 20, ViewDistance: 8, SimulationDistance: 6, Level: level},
		Respawn{Level: afterDeath}, Difficulty("hard"), Abilities{MayFly: true}, OperatorLevel{EntityID: sampleSelf, Level: 4},
		Teleport{ID: 1, Pos: geom.Vec3{0.5, 64, 0.5}}, WorldSpawn{Dimension: overworld}, ViewDistance(8), SimulationDistance(6),
		Time{Age: 100, Clocks: []Clock{{overworld, 6000, 1}, {"minecraft:the_end", 7, 0}}},
		DefaultBorder(), BorderCentre{1, 2}, BorderMove{100, 50, 200}, BorderSize(80), BorderWarningBlocks(3), BorderWarningTicks(40),
		AwaitChunks{}, ViewCentre{}, GameEvent{RainLevel, 1}, ChangeGameMode{player.Survival}, ArrowHitPlayer{},
		GameRules{{"minecraft:keep_inventory", "true"}}, keepAlivePacket{9}, bundleDelimiter{}, Probe{3}, bundleDelimiter{},
		FullHealth{}, Health{10, 9, 1}, Experience{0.5, 3, 30}, Cooldown{"minecraft:ender_pearl", 20},
	}
}

// sampleChunk has every form of palette, and block entities that differ between versions.
func sampleChunk() *chunk.Chunk {
	c := chunk.New(geom.ChunkPos{}, chunk.Overworld())
	for i := range 300 {
		c.SetBlock(i&15, -64+i>>8, i>>4&15, stateOf("note_block")+registry.State(i))
	}
	c.SetBlock(0, -60, 0, registry.StateCount-1)
	for x, name := range []string{"water", "dandelion", "golden_dandelion", "red_bed", "decorated_pot", "oak_shelf"} {
		c.SetBlock(x, 0, 0, stateOf(name))
	}
	c.SetBlockEntity(geom.Pos{X: 3}, nbt.Compound{})
	c.SetBlockEntity(geom.Pos{X: 4}, nbt.Compound{"sherds": nbt.List{nbt.String("minecraft:skull_pottery_sherd")}})
	c.SetBlockEntity(geom.Pos{X: 5}, nbt.Compound{"Items": nbt.List{nbt.Compound{"id": nbt.String("minecraft:golden_dandelion")}}})
	return c
}

func blockSamples() []Packet {
	c, pos, at, chest := sampleChunk(), geom.Pos{X: 1, Y: 2, Z: 3}, geom.Vec3{1, 2, 3}, stateOf("chest")
	chestType, _ := chest.Block().Entity()
	packets := []Packet{
		batchStart{}, Chunk{c}, batchFinished(1), Light{c, 1 << 20, 3},
		BlockChange{pos, chest}, BlockEntityChange{Pos: pos, Type: chestType},
		BlockAction{world.BlockAction{Block: chest.Block(), Action: 1, Value: 1}, pos},
		SectionChanges{{geom.Pos{X: 7}, chest}, {geom.Pos{X: 8}, registry.StateCount - 1}}, AcknowledgeBlocks{4},
		BlockCrack{world.Crack{Stage: 3}, sampleCow, pos}, DigChips{pos, geom.Up, true}, OpenSign{pos, true},
		LevelEvent{world.Broken(chest), pos}, LevelEvent{world.Event{ID: 2002}, pos},
		Explosion{At: at, Power: 4, Blocks: 30, Large: true, Push: geom.Vec3{0, 1, 0}}, Explosion{At: at, Power: 1},
	}
	for _, name := range []string{"block.chest.open", "entity.baby_cat.ambient"} {
		packets = append(packets, Sound{world.Sound{Name: name, Source: world.BlockSound, Volume: 1, Pitch: 1}, at, 8})
	}
	for _, p := range []world.Particle{
		{Name: "portal"}, {Name: "block", Block: chest}, {Name: "item", Item: oneOf("egg")}, {Name: "entity_effect", Colour: -1},
	} {
		packets = append(packets, Particles{world.Particles{Particle: p, Count: 300, Spread: at, Speed: 0.5}, at})
	}
	return append(packets, ForgetChunk{})
}

func entitySamples() []Packet {
	here, speed := Placement{Pos: geom.Vec3{1, 64, 1}}, effect.Named("speed")
	packets := []Packet{
		SpawnEntity{ID: sampleCow, UUID: uuid.UUID{2}, Type: "minecraft:cow", Placement: here, Velocity: geom.Vec3{5, 0, -1}},
		SpawnEntity{ID: sampleSand, UUID: uuid.UUID{3}, Type: "minecraft:falling_block", Placement: here, Data: int32(stateOf("anvil"))},
		SpawnEntity{ID: sampleSlime, UUID: uuid.UUID{4}, Type: "minecraft:slime", Placement: here},
		EntityFields{sampleCow, "cow", []entity.Field{
			{Name: "custom_name", Value: sampleText()}, {Name: "pose", Value: entity.Pose(0)}, {Name: "baby", Value: true},
			{Name: "effect_particles", Value: []world.Particle{{Name: "entity_effect", Colour: -1}}},
			{Name: "variant", Value: "minecraft:warm"}, {Name: "sound_variant", Value: "minecraft:moody"},
		}},
		PlayerSkin{ID: sampleSelf, Parts: 0x7f}, EntityVelocity{sampleCow, geom.Vec3{0.5, -0.25, 1}},
		SwingArm{ID: sampleCow, Hand: inventory.OffHand}, EntityAnimation{sampleCow, criticalHit}, EntityStatus{sampleCow, 18},
		Equipment{ID: sampleCow, Stacks: [6]item.Stack{oneOf("iron_sword")}}, Harness{ID: sampleCow, Saddle: oneOf("saddle")},
		Attributes{sampleCow, []attribute.Instance{
			{Name: "movement_speed", Base: 0.1, Modifiers: []attribute.Modifier{{ID: "minecraft:sprinting", Amount: 0.3, Operation: 2}}},
		}},
		StatusEffect{ID: sampleCow, Effect: effect.Effect{Kind: speed, Level: 2, Ticks: 100}}, EndStatusEffect{sampleCow, speed},
		Injury{ID: sampleCow, Attacker: sampleSelf, Direct: sampleSelf, Type: "player_attack", From: &here.Pos}, Flinch{sampleSelf, 90},
		Lead{sampleCow, sampleSelf}, Passengers{sampleCow, []int32{sampleSlime}}, MoveVehicle{Pos: here.Pos},
	}
	near, turned := geom.Vec3{2, 64, 1}, geom.Rotation{Yaw: 90, Pitch: 45}
	for _, to := range []Placement{{near, geom.Rotation{}, true}, {near, turned, false}, {here.Pos, turned, false}, {Pos: geom.Vec3{50}}} {
		packets = append(packets, MoveEntity(sampleCow, here, to)...)
	}
	return append(packets, Collected{sampleSand, sampleSelf, 1}, RemoveEntity{sampleSand})
}

func screenSamples() []Packet {
	return []Packet{
		SystemChat{Text: sampleText()}, TabFrame{sampleText(), sampleText()}, DeathScreen{sampleSelf, sampleText()},
		TabUpdate{TabAll, []TabEntry{{Profile: sampleProfile(), Latency: time.Second, DisplayName: sampleText(), Hat: true}}},
		TabRemove{sampleProfile().UUID}, NoStatistics{}, MapPicture{ID: 1, Pixels: new([MapSide * MapSide]byte)},
		Commands{Nodes: []CommandNode{
			{Children: []int32{1}},
			{Kind: LiteralNode, Name: "gamemode", Children: []int32{2}},
			{Kind: ArgumentNode, Name: "mode", Parser: "minecraft:gamemode", Executable: true, AskServer: true},
		}},
		CommandSuggestions{ID: 1, Start: 10, Matches: []string{"creative"}},
	}
}

func windowSamples() []Packet {
	catalogue, stack := recipe.NewCatalogue(), oneOf("golden_dandelion")
	var book []BookEntry
	for id := 0; catalogue.ByID(id) != nil; id++ {
		book = append(book, BookEntry{Entry: catalogue.ByID(id)})
	}
	slots := make([]item.Stack, 39)
	slots[0] = stack
	return []Packet{
		SelectSlot{2}, OpenMenu{1, "furnace", sampleText()}, WindowContents{Window: 1, Slots: slots}, WindowValue{1, 0, 200},
		WindowSlot{Window: 1, Slot: 1, Stack: stack}, CursorStack{stack}, NoRecipes{}, OvenInputs{Furnace: []registry.Item{stack.Item}},
		AddRecipes{Entries: book, Replace: true}, BookSettings{}, GhostRecipe{1, catalogue.ByID(0)}, CloseWindow{1},
	}
}
