"""Writes a recording as each analyzer's program would."""

import bisect
import datetime
import json
import struct
import zipfile

from traces.signals import RATE

NS = 10**9 // RATE


def archive(path, members, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(path, "w", method) as file:
        for name, content in members.items():
            file.writestr(name, content)
    return path


def word(levels):
    return sum(level << bit for bit, level in enumerate(levels))


def pieces(content, size):
    return [content[i:i + size] for i in range(0, len(content), size)]


def sr_members(recording, unit=1, version=2, chunk=7001, rate="8 MHz"):
    samples = b"".join(word(row).to_bytes(unit, "little") * n for row, n in recording.runs())
    keys = ["capturefile=logic-1", f"unitsize={unit}"] + [f"samplerate={rate}"] * bool(rate)
    keys += [f"probe{i + 1}={name}" for i, name in enumerate(recording.names)]
    metadata = "[global]\nsigrok version=0.5.2\n\n[device 1]\n" + "\n".join(keys)
    if version == 1:
        return {"version": "1", "metadata": metadata.replace("=", " = "), "logic-1": samples}
    chunks = {f"logic-1-{i + 1}": piece for i, piece in enumerate(pieces(samples, chunk * unit))}
    return {"version": "2", "metadata": metadata, **chunks}


def sr(path, recording, **options):
    return archive(path, dict(sorted(sr_members(recording, **options).items())))


def dsl_members(recording, spi=None):
    header = (f"[version]\nversion = 2\n[header]\ndevice mode = 0\nsamplerate = 8 MHz\n"
              f"total samples = {recording.end}\n")
    header += "".join(f"probe{i} = {name}\n" for i, name in enumerate(recording.names))
    decoders = [{"id": "0:spi", "channel": [{key: spi[key]} for key in spi]}] if spi else []
    members = {"header": header, "decoders": json.dumps(decoders)}
    for channel in range(len(recording.names)):
        bits = "".join(str(row[channel]) * n for row, n in recording.runs())
        packed = int(bits[::-1], 2).to_bytes((len(bits) + 7) // 8, "little")
        members |= {f"L-{channel}/{i}": piece for i, piece in enumerate(pieces(packed, 900))}
    return members


def dsl(path, recording, **options):
    return archive(path, dsl_members(recording, **options))


def sal_run(length):
    value, tail = length - 1, []
    while value >= 0x40:
        tail.insert(0, value & 0x7F | (0x80 if tail else 0))
        value >>= 7
    return bytes([value | (0x40 if tail else 0)] + tail)


def sal_channel(level, edges, end, version):
    """Chunks start at every hundredth edge, and in the middle of the first run."""
    bounds = sorted({0, min(edges, default=end) // 2, *edges[100::100], end})
    content = struct.pack("<8siiBdQdHQ", b"<SALEAE>", version, 100, 1, RATE, 0, 0, 0,
                          len(bounds) - 1)
    for first, last in zip(bounds, bounds[1:]):
        before = bisect.bisect(edges, first)
        first_level = (level + before) % 2
        times = [first, *edges[before:bisect.bisect_left(edges, last)], last]
        runs = b"".join(sal_run(b - a) for a, b in zip(times, times[1:]))
        if version == 1:
            content += struct.pack("<6Q", first, last, last - first, RATE, 1, len(runs)) + runs
            content += struct.pack("<3QI2QI", 2, 0, 0, first_level, 5, 5, 1 - first_level)
        else:
            content += struct.pack("<2QHQ", first, last, first_level, len(runs)) + runs
    return content


def sal_members(recording, version=3, spi=None):
    members = {f"digital-{i}.bin": sal_channel(level, recording.edges(i), recording.end, version)
               for i, level in enumerate(recording.rows[0][1])}
    rows = [{"name": name, "channel": {"type": "Digital", "deviceChannel": i}}
            for i, name in enumerate(recording.names)]
    rows.append({"name": "MISO", "channel": {"type": "Analog", "deviceChannel": 0}})
    settings = [{"title": title, "setting": {"value": spi[title]}} for title in spi or {}]
    data = {"rowsSettings": rows, "analyzers": [{"settings": settings}]}
    return members | {"meta.json": json.dumps({"data": data})}


def sal(path, recording, **options):
    return archive(path, sal_members(recording, **options))


def saleae_folder(path, recording, version=0):
    path.mkdir()
    for channel, level in enumerate(recording.rows[0][1]):
        edges = [edge / RATE for edge in recording.edges(channel)]
        start = struct.pack("<QId", 1, level, RATE) if version else struct.pack("<I", level)
        (path / f"digital_{channel}.bin").write_bytes(
            struct.pack("<8sii", b"<SALEAE>", version, 0) + start
            + struct.pack(f"<ddQ{len(edges)}d", 0, recording.end / RATE, len(edges), *edges))
    return path


def vcd_text(recording):
    ids = "!#$0b\"%&'()"
    lines = ["$comment Acquisition with 6/8 channels at 8 MHz $end", "$timescale 1 ns $end",
             *(f"$var wire 1 {id} {name} $end" for id, name in zip(ids, recording.names)),
             "$enddefinitions $end"]
    before = [None] * len(recording.names)
    for time, row in recording.rows:
        changes = (f"{new}{id}" for id, old, new in zip(ids, before, row) if new != old)
        lines.append(" ".join([f"#{time * NS}", *changes]))
        before = row
    return "\n".join(lines + [f"#{recording.end * NS}", ""])


def table_text(recording, heading, time_text, separator=","):
    rows = [(heading, recording.names)] * bool(heading)
    rows += [(time_text(time), row) for time, row in recording.rows]
    return "".join(separator.join([first, *map(str, rest)]) + "\n" for first, rest in rows)


def logic2_text(recording, offset=0):
    return table_text(recording, "Time [s]", lambda time: f"{time / RATE + offset:.9f}")


def iso_time(time):
    """Crosses the turn of a year."""
    seconds, nanoseconds = divmod(time * NS + 998_000_000, 10**9)
    date = datetime.datetime(2025, 12, 31, 23, 59, 59) + datetime.timedelta(seconds=seconds)
    return f"{date.isoformat()}.{nanoseconds:09}+01:00"


def sigrok_comments(recording):
    return (f"; CSV generated by libsigrok 0.5.2\n; Channels (6/8): {', '.join(recording.names)}\n"
            "; Samplerate: 8 MHz\n")


def sigrok_text(recording):
    return (sigrok_comments(recording) + ",".join(["logic"] * len(recording.names)) + "\n"
            + "".join((",".join(map(str, row)) + "\n") * n for row, n in recording.runs()))


def dsview_text(recording):
    return ("; CSV, generated by libsigrok4DSL 0.2.0\n; Channels (6/16)\n; Sample rate: 8 MHz\n"
            "; Sample count: 1 M Samples\n"
            + table_text(recording, "Time(s)", lambda time: f"{time / RATE:.15g}"))


TEXT_FORMATS = {
    "vcd": vcd_text,
    "logic2": logic2_text,
    "logic2-iso": lambda r: table_text(r, "Time [s]", iso_time),
    "logic1": lambda r: table_text(r, "Time[s]", lambda time: f"{time / RATE:.15f}", ", "),
    "unix-time": lambda r: table_text(r, "Time [s]", lambda time: f"1760000000.{time * NS:09}"),
    "microseconds": lambda r: table_text(r, "time (us)", lambda time: f"{time / 8}", "\t"),
    "sigrok": sigrok_text,
    "sigrok-times": lambda r: sigrok_comments(r) + table_text(r, "Time", lambda t: f"{t*NS + NS}"),
    "dsview": dsview_text,
}


def text_file(path, text):
    path.write_bytes(text.encode() if isinstance(text, str) else text)
    return path


def vcd(path, recording):
    return text_file(path, vcd_text(recording))


def text_writer(make_text):
    return lambda path, recording: text_file(path, make_text(recording))


WRITERS = {
    **{name: text_writer(make_text) for name, make_text in TEXT_FORMATS.items()},
    "sr1": lambda path, r: sr(path, r, version=1),
    **{f"sr2-unit{unit}": lambda path, r, unit=unit: sr(path, r, unit=unit)
       for unit in (1, 2, 3, 4, 5, 8)},
    "sr2-stored": lambda path, r: archive(path, sr_members(r), zipfile.ZIP_STORED),
    **{f"sal{version}": lambda path, r, version=version: sal(path, r, version=version)
       for version in (1, 2, 3)},
    "dsl": dsl,
    "binary0": saleae_folder,
    "binary1": lambda path, r: saleae_folder(path, r, version=1),
}
