package protocol

import (
	"encoding/hex"
	"reflect"
	"slices"
	"strings"
	"testing"

	"bastion/internal/rawclient"
	"bastion/server/protocol/wire"
	"bastion/world/geom"
	"bastion/world/inventory"
)

func hexBody(t *testing.T, fields string) func(*wire.Writer) {
	t.Helper()
	data, err := hex.DecodeString(strings.ReplaceAll(fields, " ", ""))
	if err != nil {
		t.Fatal(err)
	}
	return func(w *wire.Writer) { w.Raw(data) }
}

func versionNamed(name string) *Version {
	all := everyVersion()
	return all[slices.IndexFunc(all, func(v *Version) bool { return v.Name == name })]
}

func decodeHex(t *testing.T, version, packet, fields string) (Message, error) {
	t.Helper()
	var w wire.Writer
	v := versionNamed(version)
	w.Count(slices.Index(v.Packets("play", "serverbound"), packet))
	hexBody(t, fields)(&w)
	return v.Decode(Play, w.Bytes())
}

const (
	atY1     = " 0000000000000001 "
	point    = " 3f000000 3f800000 00000000 "
	position = " 3ff0000000000000 4000000000000000 4008000000000000 "
)

func TestEveryVersionYieldsTheSameMessages(t *testing.T) {
	up := geom.Pos{Y: 1}
	for _, c := range []struct {
		version, packet, fields string
		want                    Message
	}{
		{"1.21.11", "interact", "07 01 01", Attack{7}},
		{"1.21.11", "interact", "07 00 01 01", Interact{ID: 7, Hand: inventory.OffHand, Sneaking: true}},
		{"1.21.11", "interact", "07 02" + point + "01 00", Interact{ID: 7, Hand: inventory.OffHand, Point: geom.Vec3{0.5, 1, 0}}},
		{"1.21.11", "client_command", "01", StatisticsRequest{}},
		{"26.2", "client_command", "02", GameRulesRequest{}},
		{"26.2", "spectator_action", "00", nil},
		{"26.2", "player_action", "01" + atY1 + "00 05", PlayerAction{AbortDigging, up, 5}},
		{"26.3", "player_action", "00" + atY1 + "00 05", PlayerAction{StartDigging, up, 5}},
		{"26.3", "player_action", "01" + atY1 + "00 05", nil},
		{"26.3", "player_action", "02" + atY1 + "00 05", PlayerAction{AbortDigging, up, 5}},
		{"26.3", "player_action", "08" + atY1 + "00 00", PlayerAction{Stab, up, 0}},
		{"26.3", "punch", "", Swing{inventory.MainHand}},
		{"26.2", "sign_update", atY1 + "01 0161 00 00 0162", SignText{OpenSign{up, true}, [4]string{"a", "", "", "b"}}},
		{"26.3", "sign_update", atY1 + "0161 00 00 0162 01", SignText{OpenSign{up, true}, [4]string{"a", "", "", "b"}}},
		{"26.3", "sign_update", atY1 + "00 00 00 00 00", SignText{OpenSign: OpenSign{up, false}}},
	} {
		if got, err := decodeHex(t, c.version, c.packet, c.fields); err != nil || !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s %s %s is %#v, %v", c.version, c.packet, c.fields, got, err)
		}
	}
}

func TestMalformedMessagesOfOtherVersions(t *testing.T) {
	for _, c := range [][4]string{
		{"1.21.11", "interact", "07 03 00", "choice 3"},
		{"1.21.11", "interact", "07 02 7fc00000 00000000 00000000 00 00", "not a number"},
		{"1.21.11", "client_command", "02", "choice 2"},
		{"26.3", "player_action", "09" + atY1 + "00 00", "choice 9"},
		{"26.3", "punch", "00", "spare"},
		{"26.3", "sign_update", atY1 + "00 00 00 00 02", "choice 2"},
		{"26.3", "accept_teleportation", "01", "malformed"},
		{"26.3", "accept_teleportation", "01" + position + "7fc00000 00000000", "not a number"},
	} {
		_, err := decodeHex(t, c[0], c[1], c[2])
		wantFault(t, err, c[3])
	}
}

// delivered sends packets, each a name and its fields, and returns what reaches the inbox.
func delivered(t *testing.T, version string, packets ...string) (messages []Message) {
	t.Helper()
	client, socket := rawclient.Pair(t)
	c := NewConn(t.Context(), socket, versionNamed(version))
	client.State = "play"
	client.Speak(c.version.Version)
	c.StartPlay()
	defer c.Close()
	defer client.Close()
	for _, packet := range append(packets, "player_loaded") {
		name, fields, _ := strings.Cut(packet, " ")
		client.Send(name, hexBody(t, fields))
	}
	for {
		select {
		case <-c.ctx.Done():
			t.Fatal(c.Err())
		case m := <-c.Inbox():
			if _, last := m.(PlayerLoaded); last {
				return messages
			}
			messages = append(messages, m)
		}
	}
}

func TestAnAnswerWithAPositionArrivesAsAnAnswerAndAMove(t *testing.T) {
	got := delivered(t, "26.3", "accept_teleportation 09"+position+"42b40000 00000000")
	want := delivered(t, "26.1", "accept_teleportation 09", "move_player_pos_rot"+position+"42b40000 00000000 00")
	if len(got) != 2 || !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestOneRightClickIsOneInteract(t *testing.T) {
	const at, plain = "interact 07 02" + point + "00 00", "interact 07 00 00 00"
	for _, c := range []struct {
		packets []string
		want    int
	}{
		{[]string{at, plain}, 1},
		{[]string{at, plain, at, plain}, 2},
		{[]string{at, at}, 2},
		{[]string{plain, plain}, 2},
		{[]string{at, plain, plain}, 2},
		{[]string{at, "client_tick_end", plain}, 2},
		{[]string{at, "interact 08 00 00 00"}, 2},
		{[]string{at, "interact 07 00 01 00"}, 2},
	} {
		if got := delivered(t, "1.21.11", c.packets...); len(got) != c.want {
			t.Errorf("%q arrive as %v", c.packets, got)
		}
	}
}
