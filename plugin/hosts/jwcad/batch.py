"""The batch file that Jw_cad reads for its questions, and then runs."""

from collections.abc import Sequence

EXCHANGE, MESSAGE, PROGRAM = "JWC_TEMP.TXT", "message.txt", "program.txt"
_HEAD = (
    "REM 擁壁の照査と配筋図（yoheki）",
    "@echo off",
    "REM #jww",
    "REM #cd",
    "REM #hf",
    "REM #zw",
    "REM #h2",
    "REM #hc擁壁の断面を、地盤線と文字を含めて選択してください",
    "REM #g1",
    "REM #hp",
    "REM #1 作図する位置（左上）を指示してください (L)free (R)Read",
    "REM #e",
    "setlocal EnableExtensions DisableDelayedExpansion",
    "chcp 932 >nul",
    'pushd "%~dp0"',
)
_TAIL = (
    f'if not "%errorlevel%"=="0" >{EXCHANGE} echo heyoheki を実行できません。yoheki install jw-cad をやり直してください',
    "popd",
)


def batch_files(command: Sequence[str]) -> dict[str, bytes]:
    """Between quotes, and with delayed expansion off, only % means anything to cmd.exe."""
    program, arguments = command[0], " ".join(command[1:])
    if program.encode("cp932", "replace").decode("cp932") == program:
        quoted = '"' + program.replace("%", "%%") + '"'
        return {"yoheki.bat": _batch(f"{quoted} {arguments}")}
    lookup = (
        "chcp 65001 >nul",
        f'for /f "usebackq delims=" %%P in ("{PROGRAM}") do set "YOHEKI_PROGRAM=%%P"',
        "chcp 932 >nul",
        f'"%YOHEKI_PROGRAM%" {arguments}',
    )
    return {"yoheki.bat": _batch(*lookup), PROGRAM: f"{program}\r\n".encode()}


def _batch(*call: str) -> bytes:
    return "".join(f"{line}\r\n" for line in (*_HEAD, *call, *_TAIL)).encode("cp932")
