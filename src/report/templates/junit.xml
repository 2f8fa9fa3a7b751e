<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="contourfuzz {{ suite }}" tests="{{ steps|length }}" failures="{{ steps|selectattr('outcome', 'eq', 'failed')|list|length }}" errors="{{ steps|selectattr('outcome', 'eq', 'error')|list|length }}" skipped="{{ steps|selectattr('outcome', 'eq', 'skipped')|list|length }}" time="{{ steps|map(attribute='seconds')|sum }}">
{%- for step in steps %}
    <testcase classname="{{ suite }}" name="{{ step.name }}" time="{{ step.seconds }}">
    {%- if step.outcome == "failed" %}
      <failure message="{{ step.result }}">{{ step.details }}</failure>
    {%- elif step.outcome == "error" %}
      <error message="{{ step.result }}">{{ step.details }}</error>
    {%- elif step.outcome == "skipped" %}
      <skipped message="{{ step.result }}"/>
    {%- else %}
      <system-out>{{ step.result }}</system-out>
    {%- endif %}
    </testcase>
{%- endfor %}
  </testsuite>
</testsuites>
