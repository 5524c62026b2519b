package protocol

import (
	"bytes"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/uuid"

	"bastion/internal/rawclient"
	"bastion/server/protocol/gamedata"
	"bastion/world/chunk"
	"bastion/world/geom"
)

// everyVersion is built once, as the tables take a while.
var everyVersion = sync.OnceValue(func() (all []*Version) {
	set := NewVersions()
	for _, release := range gamedata.Releases() {
		all = append(all, set.byProtocol[release.Protocol]())
	}
	return all
})

func TestAcceptedVersions(t *testing.T) {
	for names, want := range map[string]string{
		"all":          "1.21.11 to 26.3: 774, 775, 776, 777",
		"26.2 ALL":     "1.21.11 to 26.3: 774, 775, 776, 777",
		"26.1.2":       "26.1 to 26.1.2: 775",
		"777 26.3":     "26.3: 777",
		"26.3 26.2":    "26.2 to 26.3: 776, 777",
		"777 774 26.1": "1.21.11 to 26.1.2 or 26.3: 774, 775, 777",
	} {
		a, err := ParseAccepted(strings.Fields(names))
		if got := a.String() + ": " + a.Protocols(); err != nil || got != want {
			t.Errorf("%s gives %q, %v", names, got, err)
		}
	}
	for names, want := range map[string]string{"": "nobody could join", "26.2 1.8": `item 2: "1.8" is not`, "773": "26.3 (protocol 777)"} {
		if _, err := ParseAccepted(strings.Fields(names)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v", names, err)
		}
	}
}

func TestTheServerListShowsAcceptedClientsTheirOwnVersion(t *testing.T) {
	accepted, _ := ParseAccepted([]string{"26.1", "26.2"})
	others := `{"name":"26.1 to 26.2","protocol":776}`
	for asked, want := range map[int32]string{
		775: `{"name":"26.1","protocol":775}`, 776: `{"name":"26.2","protocol":776}`, 774: others, 777: others, -1: others,
	} {
		if got := body(t, StatusResponse{Accepted: accepted, Asker: Intention{protocol: asked}}).String(1000); !strings.Contains(got, want) {
			t.Errorf("%d is shown %s", asked, got)
		}
	}
}

func TestOnlyAnAcceptedLoginBuildsAVersion(t *testing.T) {
	set, built := NewVersions(), map[int32]bool{}
	for protocol, build := range set.byProtocol {
		set.byProtocol[protocol] = func() *Version { built[protocol] = true; return build() }
	}
	accepted, _ := ParseAccepted([]string{"26.2"})
	c := &Conn{version: set.World()}
	for _, refused := range []int32{-1, 774, 775, 777, 778} {
		if set.Switch(c, Intention{protocol: refused}, accepted) || c.version != set.World() {
			t.Errorf("%d was let in", refused)
		}
	}
	if !set.Switch(c, Intention{protocol: 776}, accepted) || c.version.Name != "26.2" || c.out.encoder.version != c.version {
		t.Errorf("26.2 is served as %s", c.version.Name)
	}
	if len(built) != 2 || c.version.compressor != set.World().compressor {
		t.Errorf("built %v, or each has its own compressor", built)
	}
}

func TestLoginFinishedNamesTheSessionFrom26_2(t *testing.T) {
	p := LoginFinished{Session: uuid.New()}
	for _, v := range everyVersion() {
		frame, err := Share(p).encoded(v, Login, NoCompression)
		if err != nil || bytes.HasSuffix(frame, p.Session[:]) != (v.Protocol >= 776) {
			t.Errorf("%s: %x, %v", v.Name, frame, err)
		}
	}
}

func TestAClientIsSentItsRegistriesWhateverPackItKnows(t *testing.T) {
	for _, c := range []struct{ version, pack string }{{"26.2", ""}, {"26.3", "26.3"}, {"26.3", "26.3.1"}, {"26.3", "26.2"}} {
		_, socket := rawclient.Pair(t)
		v := versionNamed(c.version)
		conn := NewConn(t.Context(), socket, v)
		conn.Enter(Configuration, time.Minute)
		conn.SendRegistries(KnownPacks{[]string{c.pack}})
		if int(conn.Sent()) != len(v.Registries())+1 || conn.Err() != nil {
			t.Errorf("%v: %v after %d packets", c, conn.Err(), conn.Sent())
		}
		_ = socket.Close()
	}
}

// countedPacket holds the protocol number that it was encoded for.
type countedPacket struct{ encodings *int }

func (countedPacket) name() string { return ViewDistance(0).name() }

func (p countedPacket) encode(e *encoder) {
	*p.encodings++
	e.VarInt(e.version.Protocol)
}

func TestASharedPacketIsEncodedOnceForEachVersion(t *testing.T) {
	encodings := 0
	shared := Share(countedPacket{&encodings})
	var writers sync.WaitGroup
	for range 3 {
		for _, v := range everyVersion() {
			writers.Go(func() {
				got, err := shared.encoded(v, Play, NoCompression)
				want, _ := Share(ViewDistance(v.Protocol)).encoded(v, Play, NoCompression)
				if err != nil || !bytes.Equal(got, want) {
					t.Errorf("%s got %x, %v", v.Name, got, err)
				}
			})
		}
	}
	if writers.Wait(); encodings != len(everyVersion()) {
		t.Errorf("%d encodings", encodings)
	}
}

func TestAPanicLeavesNoEmptyFrame(t *testing.T) {
	shared, v := Share(countedPacket{}), everyVersion()[0]
	func() {
		defer func() { _ = recover() }()
		_, _ = shared.encoded(v, Play, NoCompression)
	}()
	_, err := shared.encoded(v, Play, NoCompression)
	wantFault(t, err, "failed to encode")
}

func TestAChunkCacheSharesTheVeilAndKeepsOnlyFrames(t *testing.T) {
	c, neighbour, ores := generatedChunks(chunk.Overworld())
	lookUps := 0
	var cache ChunkCache
	ask := func(v *Version) *Shared {
		return cache.For(&Conn{version: v}, c, ores, func(pos geom.ChunkPos) *chunk.Chunk { lookUps++; return neighbour(pos) })
	}
	check := func(p *Shared, v *Version) {
		t.Helper()
		got, err := p.encoded(v, Play, NoCompression)
		want, _ := ShareChunk(c, ores, neighbour).encoded(v, Play, NoCompression)
		if err != nil || !bytes.Equal(got, want) || ask(v) != p {
			t.Errorf("%s got another chunk: %v", v.Name, err)
		}
	}
	all := everyVersion()
	first, second := ask(all[0]), ask(all[1])
	check(first, all[0])
	check(second, all[1])
	if lookUps != 4 {
		t.Errorf("%d neighbours were captured for two versions at once", lookUps)
	}
	if runtime.GC(); cache.recent.Value() != nil {
		t.Error("the blocks outlast the encoding")
	}
	check(ask(all[3]), all[3])
}

func BenchmarkBroadcast(b *testing.B) {
	for name, versions := range map[string][]*Version{"one version": everyVersion()[1:2], "every version": everyVersion()} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				shared := Share(EntityVelocity{ID: 1000, Velocity: geom.Vec3{1}})
				for viewer := range 20 {
					_, _ = shared.encoded(versions[viewer%len(versions)], Play, 256)
				}
			}
		})
	}
}
