"""What `yoheki install` and `yoheki watch` do and say. Each returns its exit code."""

import time
from pathlib import Path
from typing import Any

from yoheki.geometry.messages import Text, YohekiError
from yoheki.plugin.console.running import fail, terminal_language

INTERVAL = 1.0  # seconds between looks


def run_install(host: str, into: Path | None, removing: bool, lang: str | None) -> int:
    from yoheki.plugin.hosts.install import host_named, install, remove

    language = terminal_language(lang)
    try:
        folders = (remove if removing else install)(host, into)
    except YohekiError as error:
        return fail(error, as_json=False, language=language)
    for folder in folders:
        print(
            (Text("Removed: ", "削除：") if removing else Text("Installed: ", "インストール："))(language) + str(folder)
        )
    if not removing:
        print(host_named(host).next_step(language))
    elif not folders:
        print(Text("No installed copy was found.", "インストールされたものは見つかりませんでした。")(language))
    return 0


def run_watch(folder: Path, conditions: Path | None, out: Path | None, lang: str | None, **options: Any) -> int:
    from yoheki.plugin.hosts.watch import Watcher

    def say(line: str) -> None:
        print(time.strftime("%H:%M:%S"), "".join(each if each.isprintable() else " " for each in line), flush=True)

    language = terminal_language(lang)
    try:
        watcher = Watcher(folder, conditions, out, say, language, lang=lang or "ja", **options)
        say(Text(f"Watching {folder}. Ctrl-C stops.", f"{folder} を監視します。Ctrl-C で終了します。")(language))
        while True:
            watcher.look()
            time.sleep(INTERVAL)
    except YohekiError as error:
        return fail(error, as_json=False, language=language)
    except KeyboardInterrupt:
        return 0
