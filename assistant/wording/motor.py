"""Wording a motor's shaft, key and speed."""

from assistant.reply import Card
from assistant.wording.keyway import section_text, shaft_text
from assistant.wording.speaker import Speaker
from tools.motor import MotorData


def look_up_motor_card(result: MotorData, say: Speaker) -> Card:
    lines = []
    if result.shaft and result.key:
        shaft, key = shaft_text(result.shaft, say), section_text(result.key, say)
        lines.append(say("motor.shaft", frame=result.frame, shaft=shaft, key=key))
    if result.synchronous_speed:
        winding = {"poles": result.poles, "frequency": result.frequency_hz}
        lines.append(say("motor.speed", speed=result.speed, **winding))
        lines.append(say("motor.synchronous", synchronous=result.synchronous_speed, **winding))
    return Card(headline=lines[0], lines=lines[1:])
