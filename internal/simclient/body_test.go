package simclient

import (
	"math"
	"testing"

	"bastion/server/protocol/gamedata"
	"bastion/world/geom"
)

func resting() *Client {
	c := New(1, false, gamedata.World())
	c.Pos = geom.Vec3{0.5, Floor, 0.5}
	c.Step(0)
	c.Step(0)
	return c
}

func TestPacesAreTheGames(t *testing.T) {
	for _, pace := range []struct {
		keys  Keys
		ticks int
		want  float64
	}{{Forward, 1, 0.098}, {Forward, 40, 0.21586}, {Forward | Sprint, 40, 0.28062}, {Forward | Sneak, 40, 0.06476}} {
		c, step := resting(), 0.0
		for range pace.ticks {
			from := c.Pos
			c.Step(pace.keys)
			step = c.Pos.Sub(from).Len()
		}
		if math.Abs(step-pace.want) > 1e-5 {
			t.Errorf("step %d with keys %b is %v, want %v", pace.ticks, pace.keys, step, pace.want)
		}
	}
}

func TestAJumpIsTheGames(t *testing.T) {
	c := resting()
	if math.Abs(c.Velocity[1]+0.0784000015) > 1e-10 {
		t.Errorf("at rest the vertical speed is %v", c.Velocity[1])
	}
	for tick, want := range []float64{0.42, 0.7532, 1.00134, 1.16611, 1.24919, 1.25220} {
		if c.Step(Jump); math.Abs(c.Pos[1]-Floor-want) > 1e-5 {
			t.Errorf("the height on tick %d is %v, want %v", tick, c.Pos[1]-Floor, want)
		}
	}
}
