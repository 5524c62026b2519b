package protocol

import (
	"bytes"
	"testing"

	"bastion/world/geom"
)

func TestASheafHoldsWhatEachVersionWouldBeSent(t *testing.T) {
	versions := everyVersion()
	sheaves, want := make([]Sheaf, len(versions)), make([][]byte, len(versions))
	var burst Burst
	for id := range int32(3) {
		packets := MoveEntity(id, Placement{}, Placement{Pos: geom.Vec3{1, 0, float64(id)}, Rotation: geom.Rotation{Yaw: 90}})
		burst.Reset()
		burst.Add(packets...)
		for i, v := range versions {
			sheaves[i].Gather(&Conn{version: v, threshold: 256}, &burst)
			for _, p := range packets {
				frame, err := Share(p).encoded(v, Play, 256)
				if err != nil {
					t.Fatal(err)
				}
				want[i] = append(want[i], frame...)
			}
		}
	}
	for i, v := range versions {
		if got := sheaves[i].frames; len(got) == 0 || !bytes.Equal(got, want[i]) {
			t.Errorf("%s gets %x, want %x", v.Name, got, want[i])
		}
	}
}
