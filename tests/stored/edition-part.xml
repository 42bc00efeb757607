<?xml version="1.0"?>
<p xmlns="http://www.tei-c.org/ns/1.0">Then<q eID="q"/> she <x xmlns="urn:p">ran</x>.</p>
