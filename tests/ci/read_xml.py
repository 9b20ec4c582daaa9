"""Prints a JUnit or Checkstyle report from standard input as JSON."""

import json
import sys
from xml.etree import ElementTree

from junitparser import JUnitXml


def junit(data):
    report = JUnitXml.fromstring(data)
    declared = [report.tests, report.failures]
    cases = [
        {
            "file": case.classname,
            "name": case.name,
            "failures": [{"type": it.type, "message": it.message, "text": it.text} for it in case.result],
        }
        for suite in report
        for case in suite
    ]
    return {"declared": declared, "cases": cases}


def checkstyle(data):
    root = ElementTree.fromstring(data)
    assert root.tag == "checkstyle" and root.get("version")
    return [{"file": file.get("name"), **error.attrib} for file in root.findall("file") for error in file.findall("error")]


print(json.dumps({"junit": junit, "checkstyle": checkstyle}[sys.argv[1]](sys.stdin.buffer.read())))
