package gate

import (
	"log/slog"
	"testing"
	"time"

	"bastion/internal/rawclient"
	"bastion/internal/simclient"
	"bastion/security/antibot"
	"bastion/server/client"
	"bastion/server/config"
	"bastion/server/lobby"
	"bastion/server/protocol"
	"bastion/server/protocol/gamedata"
	"bastion/world/geom"
)

type nobodyOnline struct{ Census }

func (nobodyOnline) Online() int { return 0 }

// falls puts a simulated client through the gravity check.
func falls(t *testing.T, version *protocol.Version, cheat simclient.Cheat) bool {
	cfg, log := config.Default(), slog.New(slog.DiscardHandler)
	env := Env{Census: nobodyOnline{}, Lobby: lobby.New(nil), Strangers: log}
	env.Guard = antibot.New(cfg.AntibotOptions(), time.Now, log)
	socket, server := rawclient.Pair(t)
	socket.State = "play"
	socket.Speak(version.Version)
	c := &client.Client{Conn: protocol.NewConn(t.Context(), server, version), EntityID: 1}
	c.StartPlay()
	defer c.Close()
	verdict := make(chan bool)
	go func() {
		natural, err := (&visit{Gate: &Gate{env: env}, client: c, cfg: cfg}).watchFall()
		if err != nil {
			t.Error(err)
		}
		verdict <- natural
	}()

	far, floor := simclient.New(c.EntityID, false, version.Version), env.Lobby.Void().Pos.Block().Side(geom.Down)
	far.Cheat = cheat
	far.See(floor, simclient.Block("barrier"))
	far.Receive("player_position", socket.Until("player_position").Reader)
	for range 20 {
		far.Tick(0)
	}
	for _, packet := range far.Sent() {
		socket.SendBytes(packet)
	}
	natural := <-verdict
	if err := socket.Close(); err != nil {
		t.Error(err)
	}
	return natural
}

func TestTheGravityCheckKnowsEachVersion(t *testing.T) {
	for _, release := range gamedata.Releases() {
		version := protocol.NewVersion(release.Load())
		if !falls(t, version, simclient.Cheat{}) {
			t.Errorf("an honest client of %s is taken for a bot", release.Name)
		}
		if falls(t, version, simclient.Cheat{Fly: true, Climb: -0.4}) {
			t.Errorf("an even descent passes on %s", release.Name)
		}
	}
}
