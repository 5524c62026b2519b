package metrics

import (
	"net/http"
	"runtime/debug"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"
)

const maxScrapes = 4

// ServeHTTP answers a scrape. The caller decides who may ask.
func (m *Monitor) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if m.readTotals().ticks == 0 {
		http.Error(w, "the server is starting", http.StatusServiceUnavailable)
		return
	}
	m.handler().ServeHTTP(w, r)
}

func (m *Monitor) newHandler() http.Handler {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collector{m}, collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	// A compressor would take a megabyte to save some ten kilobytes.
	return promhttp.HandlerFor(registry, promhttp.HandlerOpts{DisableCompression: true, MaxRequestsInFlight: maxScrapes})
}

// collector reads the server's own counters at each scrape, so that neither the tick nor the gate calls Prometheus.
type collector struct{ *Monitor }

// Describe implements prometheus.Collector, for one whose metrics are not declared ahead.
func (collector) Describe(chan<- *prometheus.Desc) {}

// Collect implements prometheus.Collector.
func (c collector) Collect(metrics chan<- prometheus.Metric) {
	out, survey := output(metrics), c.readSurvey()
	out.totals(c.readTotals())
	out <- prometheus.MustNewConstMetric(describe("build_info", "The versions of Bastion and of the game.", "version", "minecraft"),
		prometheus.GaugeValue, 1, buildVersion(), c.env.Minecraft())
	out.gauge("healthy", "1 if /healthz passes.", oneIf(len(c.Faults()) == 0))
	out.gauge("store_up", "1 if the store answers.", oneIf(c.env.StoreUp()))
	out.gauge("memory_bytes", "Memory that Go holds of the system's.", float64(memoryInUse()))

	out.gauge("players", "Players in the world, vanished ones too.", float64(c.env.Players()))
	out.gauge("players_unverified", "Players in the world who wait for the staff to verify them.", float64(survey.Unverified))
	out.each("chunks", "Loaded chunks.", prometheus.GaugeValue, "dimension", survey.Chunks)
	out.each("entities", "Loaded entities.", prometheus.GaugeValue, "dimension", survey.Entities)
	out.each("violations_total", "Failures of the anti-cheat's checks.", prometheus.CounterValue, "check", survey.Violations)

	admitted, refused := c.env.Joins()
	out.counter("joins_admitted_total", "Joins that passed the gate.", admitted)
	out.each("joins_refused_total", "Joins that did not pass the gate.", prometheus.CounterValue, "rule", refused)
	guard := c.env.Guard()
	out.gauge("attack_mode", "1 during a bot attack.", oneIf(guard.Attack))
	out.gauge("join_queue", "Newcomers in the attack queue.", float64(guard.Queued))
	out.gauge("gate_newcomers", "Newcomers who are taking the bot checks.", float64(guard.InGate))
}

type output chan<- prometheus.Metric

func (out output) totals(t totals) {
	buckets, within := map[float64]uint64{}, uint64(0)
	for i, bound := range tickBounds() {
		within += t.buckets[i]
		buckets[bound] = within
	}
	out <- prometheus.MustNewConstHistogram(describe("tick_seconds", "The work of one tick."), t.ticks, t.tickTime.Seconds(), buckets)
	out <- prometheus.MustNewConstSummary(describe("checkpoint_seconds", "The time that a save of the world takes, failed or not."),
		t.checkpoints, t.checkpointTime.Seconds(), nil)
	out.counter("checkpoint_failures_total", "Saves of the world that failed.", t.failedCheckpoints)
	out.gauge("checkpoint_last_success_timestamp_seconds", "When the world was last saved, or 0 if not since the start.", float64(max(0, t.lastSaved.Unix())))
}

func (out output) gauge(name, help string, value float64) {
	out <- prometheus.MustNewConstMetric(describe(name, help), prometheus.GaugeValue, value)
}

func (out output) counter(name, help string, value uint64) {
	out <- prometheus.MustNewConstMetric(describe(name, help), prometheus.CounterValue, float64(value))
}

func (out output) each(name, help string, kind prometheus.ValueType, label string, values map[string]uint64) {
	description := describe(name, help, label)
	for key, value := range values {
		out <- prometheus.MustNewConstMetric(description, kind, float64(value), key)
	}
}

func describe(name, help string, labels ...string) *prometheus.Desc {
	return prometheus.NewDesc("bastion_"+name, help, labels, nil)
}

func oneIf(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}

func buildVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
